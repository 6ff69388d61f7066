vocalise_library(recording
    CmuDictionary.cpp
    Espeak.cpp
    Pronouncer.cpp
    capture/Devices.cpp
    capture/Microphone.cpp
    capture/Recorder.cpp
    capture/SampleRing.cpp
    capture/Speaker.cpp
    guide/Cue.cpp
    monitor/Monitor.cpp
    monitor/VoiceGate.cpp
    monitor/Yin.cpp
    script/Cover.cpp
    script/Syllables.cpp
    script/Vocabulary.cpp
)
target_link_libraries(vocalise_recording PUBLIC Vocalise::analysis PRIVATE Qt6::Multimedia PkgConfig::espeak)
