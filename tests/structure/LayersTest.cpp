#include "tests/support/Test.h"

#include <QRegularExpression>

namespace {

/// A file may include headers of its own layer and of those before it, so that no cycle can form. A new folder of the
/// workflow takes a place in this list.
const std::vector<std::string> layers{"analysis/",
                                      "synthesis/",
                                      "storage/",
                                      "recording/language/",
                                      "recording/",
                                      "app/workflow/common/",
                                      "app/workflow/analyse/",
                                      "app/workflow/review/",
                                      "app/workflow/upkeep/",
                                      "app/workflow/exchange/",
                                      "app/workflow/merge/",
                                      "app/workflow/script/",
                                      "app/workflow/sing/",
                                      "app/workflow/style/",
                                      "app/workflow/record/",
                                      "app/cli/",
                                      "app/gui/"};

auto layerOf(const std::string& file) {
    return std::ranges::find_if(layers, [&](const std::string& layer) { return file.starts_with(layer); });
}

/// Returns a sentence for each way in which a source file breaks the layers.
std::vector<std::string> faultsOf(const std::string& file, const std::string& text) {
    static const QRegularExpression include("^ *# *include *\"([^\"]+)", QRegularExpression::MultilineOption);
    static const QRegularExpression sql("\"(?:SELECT|INSERT|UPDATE|DELETE|PRAGMA) ");
    if (layerOf(file) == layers.end()) {
        return {file + " is in no layer."};
    }
    const QString source = QString::fromStdString(text);
    std::vector<std::string> faults;
    for (const QRegularExpressionMatch& match : include.globalMatch(source)) {
        if (const std::string header = match.captured(1).toStdString(); layerOf(header) > layerOf(file)) {
            faults.push_back(joinSymbols(std::array<std::string, 3>{file, "may not include", header + '.'}));
        }
    }
    if (!file.starts_with("storage/") && source.contains(sql)) {
        faults.push_back(file + " holds SQL.");
    }
    return faults;
}

}  // namespace

class LayersTest : public QObject {
    Q_OBJECT

private slots:
    void everySourceKeepsToItsLayer() {
        const Path root = VOCALISE_SOURCE_DIR;
        std::vector<std::string> faults;
        std::set<std::ptrdiff_t> layersSeen;
        for (const char* folder : {"analysis", "synthesis", "storage", "recording", "app"}) {
            for (const auto& entry : std::filesystem::recursive_directory_iterator(root / folder)) {
                if (entry.path().extension() == ".h" || entry.path().extension() == ".cpp") {
                    const std::string file = entry.path().lexically_relative(root).generic_string();
                    std::ranges::move(faultsOf(file, bytesOf(entry.path())), std::back_inserter(faults));
                    layersSeen.insert(layerOf(file) - layers.begin());
                }
            }
        }
        QCOMPARE(joinSymbols(faults), "");
        QCOMPARE(layersSeen.size(), layers.size());
    }

    void eachKindOfFaultIsFound() {
        const auto count = [](const std::string& file, const std::string& text) { return faultsOf(file, text).size(); };
        QCOMPARE(count("app/workflow/review/A.h", "#include \"app/workflow/analyse/Build.h\""), 0);
        QCOMPARE(count("app/workflow/analyse/A.h", "#include \"app/workflow/review/Check.h\""), 1);
        QCOMPARE(count("app/workflow/analyse/A.h", "#include \"../review/Check.h\""), 1);
        QCOMPARE(count("recording/language/A.h", "#include \"recording/capture/Devices.h\""), 1);
        QCOMPARE(count("app/workflow/Loose.cpp", ""), 1);
        QCOMPARE(count("app/workflow/upkeep/A.cpp", "query(\"SELECT id FROM take\");"), 1);
    }
};

QTEST_GUILESS_MAIN(LayersTest)
#include "LayersTest.moc"
