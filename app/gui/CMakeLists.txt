set(CMAKE_AUTOMOC ON)

vocalise_library(gui
    BankPage.cpp
    Banner.cpp
    Dialogs.cpp
    FindingList.cpp
    FormDialog.cpp
    Lanes.cpp
    MainWindow.cpp
    Player.cpp
    PlotStyle.cpp
    SingPanel.cpp
    SliceView.cpp
    SoundPanel.cpp
    SoundView.cpp
    StartPage.cpp
    TakeList.cpp
    TaskBar.cpp
    TaskRunner.cpp
    Theme.cpp
    Tiers.cpp
)
target_link_libraries(vocalise_gui
    PUBLIC Vocalise::workflow Qt6::Widgets
    PRIVATE Qt6::Multimedia QCustomPlotQt6::QCustomPlotQt6)

set(resources ${PROJECT_SOURCE_DIR}/resources)
qt_add_resources(vocalise_gui icons PREFIX / BASE ${resources} FILES ${resources}/icons/vocalise.svg)

add_executable(vocalise-studio WIN32 main.cpp)
target_link_libraries(vocalise-studio PRIVATE Vocalise::gui)
