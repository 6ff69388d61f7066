vocalise_library(recording
    CmuDictionary.cpp
    Espeak.cpp
    Pronouncer.cpp
)
target_link_libraries(vocalise_recording PUBLIC Vocalise::analysis PRIVATE Qt6::Core PkgConfig::espeak)
