vocalise_library(cli
    CheckOutput.cpp
    CommandLine.cpp
    Commands.cpp
    ExchangeOptions.cpp
    Options.cpp
    ProgressBar.cpp
    RecordCommand.cpp
    RecordingOptions.cpp
    ScriptCommands.cpp
    SingCommands.cpp
    SingingOptions.cpp
    Tables.cpp
    UpkeepCommands.cpp
)
target_link_libraries(vocalise_cli PUBLIC Vocalise::workflow PRIVATE CLI11::CLI11)

add_executable(vocalise main.cpp)
target_link_libraries(vocalise PRIVATE Vocalise::cli)
