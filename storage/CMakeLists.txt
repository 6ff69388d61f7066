vocalise_library(storage
    Files.cpp
    bank/AnalysisStreams.cpp
    bank/Annotations.cpp
    bank/AudioStore.cpp
    bank/Bank.cpp
    bank/Database.cpp
    bank/PitchCorrections.cpp
    bank/Remarks.cpp
    bank/Schema.cpp
    bank/Streams.cpp
    formats/AnalysisSdif.cpp
    formats/AnalysisTables.cpp
    formats/AudioFile.cpp
    formats/HtkLabels.cpp
    formats/IsisScore.cpp
    formats/NoteList.cpp
    formats/PhoneSetFile.cpp
    formats/PromptTable.cpp
    formats/Sdif.cpp
    formats/Text.cpp
    formats/TextGrid.cpp
    formats/WordList.cpp
)
target_link_libraries(vocalise_storage
    PUBLIC Vocalise::synthesis Qt6::Core
    PRIVATE ICU::uc SQLite::SQLite3 PkgConfig::sndfile PkgConfig::uchardet)
