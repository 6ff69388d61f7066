vocalise_library(synthesis
    Singer.cpp
    Transform.cpp
    Voice.cpp
    control/PitchCurve.cpp
    control/Timing.cpp
    engines/Engine.cpp
    engines/NoiseWriter.cpp
    engines/PanEngine.cpp
    engines/PulseShapes.cpp
    engines/PulseWriter.cpp
    engines/VoiceState.cpp
    score/Score.cpp
    units/Inventory.cpp
    units/TimeCorrection.cpp
    units/UnitSelection.cpp
)
target_link_libraries(vocalise_synthesis PUBLIC Vocalise::analysis)
