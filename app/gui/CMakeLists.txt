set(CMAKE_AUTOMOC ON)

vocalise_library(gui
    BankCommands.cpp
    Dialogs.cpp
    PronounceDialog.cpp
    MainWindow.cpp
    StartPage.cpp
    annotate/AnnotatePage.cpp
    annotate/MarkEditor.cpp
    annotate/MarkLegend.cpp
    annotate/ModelLanes.cpp
    annotate/NoteEditor.cpp
    annotate/PhonemeEditor.cpp
    annotate/PitchEditor.cpp
    annotate/ReviewModel.cpp
    annotate/ReviewQueue.cpp
    annotate/TakeHeader.cpp
    annotate/TakeList.cpp
    annotate/TakeModel.cpp
    common/Appearance.cpp
    common/Banner.cpp
    common/CommandList.cpp
    common/Commands.cpp
    common/DescriptorWords.cpp
    common/FormDialog.cpp
    common/Icons.cpp
    common/PlotStyle.cpp
    common/TaskBar.cpp
    common/TaskRunner.cpp
    common/Theme.cpp
    common/Widgets.cpp
    effects/CurveLane.cpp
    effects/EffectWords.cpp
    effects/EffectsPanel.cpp
    exchange/ExchangeDialogs.cpp
    exchange/ImportPreview.cpp
    live/LivePage.cpp
    live/Pad.cpp
    overview/BankCharts.cpp
    overview/CoverageMatrix.cpp
    overview/OverviewPage.cpp
    record/RecordingController.cpp
    record/RecordingSettings.cpp
    record/Meters.cpp
    record/RecordPage.cpp
    record/ScriptCommands.cpp
    record/ScriptModel.cpp
    record/ScriptPreview.cpp
    record/ScriptWizard.cpp
    record/SingerView.cpp
    session/BackupKeeper.cpp
    session/BankThread.cpp
    session/Catalogue.cpp
    session/Jobs.cpp
    session/Workbench.cpp
    sing/ExpressionControls.cpp
    sing/PhraseBook.cpp
    sing/PhraseCommands.cpp
    sing/PianoRoll.cpp
    sing/PitchHandles.cpp
    sing/PhraseRenderer.cpp
    sing/RollEditor.cpp
    sing/SingPage.cpp
    sing/SingPanel.cpp
    sing/UnitStrip.cpp
    sound/Axes.cpp
    sound/LaneStack.cpp
    sound/Lanes.cpp
    sound/MismatchShade.cpp
    sound/OverviewStrip.cpp
    sound/Player.cpp
    sound/PulseView.cpp
    sound/SliceView.cpp
    sound/SoundCommands.cpp
    sound/SoundPanel.cpp
    sound/SoundView.cpp
    sound/SpectrumLane.cpp
    sound/Tiers.cpp
    upkeep/HousekeepingCommands.cpp
    upkeep/HousekeepingDialogs.cpp
    upkeep/RestoreDialog.cpp
    upkeep/UpkeepCommands.cpp
    record/ChannelList.cpp
    exchange/MergePreview.cpp
    session/WorkbenchLoading.cpp
    sheet/ContactSheet.cpp
    sheet/InstanceModel.cpp
    sheet/Tile.cpp
    sheet/TileGrid.cpp
    sheet/TilePictures.cpp
    sheet/UnitList.cpp
    sound/ConflictMarks.cpp
)
target_link_libraries(vocalise_gui
    PUBLIC Vocalise::workflow Qt6::Widgets
    PRIVATE QCustomPlotQt6::QCustomPlotQt6)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB icons CONFIGURE_DEPENDS ${resources}/icons/*.svg)
qt_add_resources(vocalise_gui icons PREFIX / BASE ${resources} FILES ${icons})

add_executable(vocalise-studio WIN32 main.cpp)
target_link_libraries(vocalise-studio PRIVATE Vocalise::gui)
