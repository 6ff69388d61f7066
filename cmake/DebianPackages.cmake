set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME vocalise)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
# The field is compulsory, and the project has no address.
set(CPACK_PACKAGE_CONTACT "The Vocalise developers <nobody@example.invalid>" CACHE STRING "The packages' maintainer")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/packaging/DebianLayout.cmake)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_PROGRAMS_PACKAGE_NAME vocalise)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_PROGRAMS_DESCRIPTION
    "Vocalise writes a script, records it, analyses the voice, finds every phoneme,
leads you to what needs correcting, and sings with the result. This package
holds the desktop program and the command line.")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SHLIBDEPS ON)
# What dpkg-shlibdeps cannot see: the icons' plugin, the voices, a font, and the dictionaries without which English and
# French would silently be pronounced otherwise. The X11 and multimedia plugins come in the packages of their Qt
# libraries.
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_DEPENDS "libqt6svg6, espeak-ng-data, fonts-dejavu-core, pocketsphinx-en-us, \
dict-freedict-fra-deu, dict-freedict-fra-ita, wfrench")
if(Qt6_VERSION VERSION_GREATER_EQUAL 6.7)  # Debian 13 has the icons' plugin in a package of its own.
    string(APPEND CPACK_DEBIAN_PROGRAMS_PACKAGE_DEPENDS ", qt6-svg-plugins")
endif()
# Wayland without XWayland, Japanese text, and the lists of common words for scripts.
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_RECOMMENDS
    "qt6-wayland, fonts-vlgothic | fonts-noto-cjk, wamerican-small, dict-freedict-fra-eng")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SUGGESTS "bash-completion, pipewire-pulse | pulseaudio")

set(CPACK_DEBIAN_LIBRARIES_PACKAGE_NAME libvocalise-dev)
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARIES_DESCRIPTION
    "This package holds the static analysis, synthesis and storage libraries of
Vocalise, with their headers and a CMake package.")
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_DEPENDS "libavcodec-dev, libavformat-dev, libavutil-dev, libeigen3-dev, \
libfftw3-dev, libhwy-dev, libicu-dev, libsndfile1-dev, libsoxr-dev, libsqlite3-dev, libuchardet-dev, libyaml-cpp-dev, \
libzip-dev, pkgconf, qt6-base-dev")

include(CPack)
