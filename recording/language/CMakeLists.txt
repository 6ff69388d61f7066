vocalise_library(language
    Alphabet.cpp
    CmuDictionary.cpp
    DictionaryFile.cpp
    Espeak.cpp
    FreeDict.cpp
    French.cpp
    Inflections.cpp
    Ipa.cpp
    Kana.cpp
    Language.cpp
    LanguageFiles.cpp
    Pronouncer.cpp
    PronouncingDictionary.cpp
    Respelling.cpp
    SpokenWords.cpp
    SungWord.cpp
    Tags.cpp
    WordChoice.cpp
    WordDivision.cpp
)
# Storage is linked for its readers of text files, so that a language's files read as a user's do.
target_link_libraries(vocalise_language PUBLIC Vocalise::storage PRIVATE ICU::i18n ICU::uc PkgConfig::espeak ZLIB::ZLIB)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB languageFiles CONFIGURE_DEPENDS ${resources}/languages/*)
qt_add_resources(vocalise_language languages PREFIX / BASE ${resources} FILES ${languageFiles})
