# What analysis, synthesis or storage links is also named in VocaliseConfig.cmake and DebianPackages.cmake.
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Multimedia PrintSupport Widgets)
find_package(QCustomPlotQt6 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(ICU REQUIRED COMPONENTS i18n uc)
find_package(SQLite3 3.37 REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(ZLIB REQUIRED)

find_package(PkgConfig REQUIRED)

# Gives PkgConfig::NAME. The installed package uses the longer name, which cannot clash with its user's own modules.
function(vocalise_find_module name)
    pkg_check_modules(vocalise_${name} REQUIRED IMPORTED_TARGET ${ARGN})
    add_library(PkgConfig::${name} ALIAS PkgConfig::vocalise_${name})
endfunction()

vocalise_find_module(espeak espeak-ng)
vocalise_find_module(ffmpeg libavformat>=59.27 libavcodec>=59.37 libavutil>=57.28)  # FFmpeg 5.1
vocalise_find_module(fftw fftw3f)
vocalise_find_module(highway libhwy)
vocalise_find_module(rtmidi rtmidi)
vocalise_find_module(sndfile sndfile>=1.1)
vocalise_find_module(soxr soxr)
vocalise_find_module(uchardet uchardet)
vocalise_find_module(zip libzip)

string(COMPARE EQUAL ${CMAKE_SYSTEM_NAME} Linux isLinux)
option(VOCALISE_PULSEAUDIO "Reach sound devices through libpulse, and not through Qt Multimedia" ${isLinux})
if(VOCALISE_PULSEAUDIO)
    vocalise_find_module(pulse libpulse)
endif()
