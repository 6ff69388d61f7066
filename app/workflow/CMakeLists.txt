vocalise_library(workflow
    BankAligner.cpp
    Build.cpp
    Channels.cpp
    Check.cpp
    Corrections.cpp
    Demo.cpp
    DroppedFiles.cpp
    EditTake.cpp
    Export.cpp
    Import.cpp
    ImportPlan.cpp
    Inspector.cpp
    Languages.cpp
    Overview.cpp
    Progress.cpp
    Recordings.cpp
    Sound.cpp
    TakeSummary.cpp
    Threads.cpp
    booth/Clerk.cpp
    booth/Filing.cpp
    booth/Guides.cpp
    booth/LiveInput.cpp
    booth/Session.cpp
    booth/Split.cpp
    booth/Verdict.cpp
    exchange/AliasChain.cpp
    exchange/DiffSingerExport.cpp
    exchange/EarlierTakes.cpp
    exchange/ExportFolder.cpp
    exchange/ImportMarks.cpp
    exchange/Importer.cpp
    exchange/LabelExports.cpp
    exchange/LabelMerge.cpp
    exchange/NameReader.cpp
    exchange/NnsvsExport.cpp
    exchange/OtoEntries.cpp
    exchange/PitchLayers.cpp
    exchange/PlanLabels.cpp
    exchange/PlanPrompts.cpp
    exchange/PlanUtau.cpp
    exchange/SafeNames.cpp
    exchange/SourceFiles.cpp
    exchange/SungLabels.cpp
    exchange/TakeFinder.cpp
    exchange/UtauExport.cpp
    exchange/VoiceExports.cpp
    script/PickUps.cpp
    script/ScriptDraft.cpp
    script/ScriptLines.cpp
    script/ScriptSources.cpp
    sing/Audition.cpp
    sing/BankVoice.cpp
    sing/Lyrics.cpp
    sing/SheetEdits.cpp
    sing/Typing.cpp
    upkeep/InspectAudio.cpp
    upkeep/InspectTake.cpp
    upkeep/Restore.cpp
    upkeep/Verify.cpp
)
target_link_libraries(vocalise_workflow PUBLIC Vocalise::recording Vocalise::storage Vocalise::synthesis)
target_compile_definitions(vocalise_workflow PUBLIC VOCALISE_VERSION="${PROJECT_VERSION}")

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB dataFiles CONFIGURE_DEPENDS ${resources}/demo/* ${resources}/languages/* ${resources}/scores/*)
qt_add_resources(vocalise_workflow data PREFIX / BASE ${resources} FILES ${dataFiles})
