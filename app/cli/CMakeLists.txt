vocalise_library(cli
    CheckOutput.cpp
    CommandLine.cpp
    Commands.cpp
    Completion.cpp
    EffectArguments.cpp
    ExchangeOptions.cpp
    ManualPage.cpp
    Options.cpp
    PlayCommand.cpp
    ProgressBar.cpp
    PronounceCommand.cpp
    RecordCommand.cpp
    RecordingOptions.cpp
    ScriptCommands.cpp
    ShellCommands.cpp
    SingCommands.cpp
    SingingOptions.cpp
    StyleCommands.cpp
    Synopsis.cpp
    Tables.cpp
    TakeCommands.cpp
    UpkeepCommands.cpp
    MergeCommand.cpp
)
target_link_libraries(vocalise_cli PUBLIC Vocalise::workflow PRIVATE CLI11::CLI11)

add_executable(vocalise main.cpp)
target_link_libraries(vocalise PRIVATE Vocalise::cli)
