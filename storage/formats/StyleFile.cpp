#include "storage/formats/StyleFile.h"

#include "storage/formats/Json.h"
#include "storage/formats/Text.h"
#include "synthesis/style/Contexts.h"

namespace vocalise {

namespace {

constexpr const char* styleFormat = "vocalise-style";
constexpr int styleVersion = 1;

void requireInStyle(bool holds, const std::string& part) {
    if (!holds) {
        throw InputError("is damaged in " + part);
    }
}

double rounded(double value) {
    return std::round(value * 1e4) / 1e4;
}

QJsonArray hundredthsOf(std::span<const float> values) {
    QJsonArray array;
    std::ranges::transform(values, std::back_inserter(array),
                           [](float own) { return static_cast<int>(std::lround(100 * own)); });
    return array;
}

std::vector<float> fromHundredths(const QJsonValue& array, float lowest, float highest) {
    std::vector<float> values = floatsOf(array, 100 * lowest, 100 * highest);
    for (float& own : values) {
        own /= 100;
    }
    return values;
}

QJsonObject objectOfTree(const std::string& name, const RegressionTree& tree) {
    const std::vector<std::string> factors = factorNames();
    QJsonArray fields;
    std::ranges::transform(fieldsOf(name), std::back_inserter(fields), &TemplateField::name);
    QJsonArray nodes;
    for (const RegressionTree::Node& node : tree.nodes) {
        QJsonArray templates;
        for (const Template& own : node.templates) {
            QJsonArray values;
            std::ranges::transform(own, std::back_inserter(values), rounded);
            templates.append(values);
        }
        nodes.append(!templates.isEmpty() ? QJsonObject{{"templates", templates}}
                                          : QJsonObject{{"factor", QString::fromStdString(factors[node.factor])},
                                                        {"threshold", rounded(node.threshold)},
                                                        {"above", static_cast<int>(node.above)}});
    }
    return {{"fields", fields}, {"nodes", nodes}};
}

RegressionTree treeOf(const std::string& name, const QJsonValue& json) {
    const std::string part = "the tree " + inQuotes(name);
    const std::vector<std::string> factors = factorNames();
    const std::vector<TemplateField> fields = fieldsOf(name);
    const QJsonArray nodes = json["nodes"].toArray();
    requireInStyle(!fields.empty() && !nodes.isEmpty(), part);
    RegressionTree tree;
    for (const QJsonValue own : nodes) {
        RegressionTree::Node& node = tree.nodes.emplace_back();
        for (const QJsonValue row : own["templates"].toArray()) {
            Template& values = node.templates.emplace_back(floatsOf(row, -1e6, 1e6));
            requireInStyle(values.size() == fields.size(), part);
            for (std::size_t field = 0; field < fields.size(); ++field) {
                values[field] = std::clamp(values[field], fields[field].lowest, fields[field].highest);
            }
        }
        if (node.templates.empty()) {
            node.factor = std::ranges::find(factors, own["factor"].toString().toStdString()) - factors.begin();
            node.threshold = static_cast<float>(std::clamp(own["threshold"].toDouble(), -1e6, 1e6));
            node.above = own["above"].toInt();
            // Both ways lead onward, so every walk ends in a leaf.
            requireInStyle(node.factor < factors.size() && node.above > tree.nodes.size() &&
                               node.above < static_cast<std::size_t>(nodes.size()),
                           part);
        }
    }
    return tree;
}

QJsonObject objectOfPhrase(const SungPhrase& phrase) {
    QJsonArray notes;
    for (const SungPhrase::Note& own : phrase.notes) {
        notes.append(QJsonArray{own.start, own.end, rounded(own.pitch)});
    }
    return {{"notes", notes}, {"cents", hundredthsOf(phrase.pitch)}, {"percent", hundredthsOf(phrase.loudness)}};
}

SungPhrase phraseOf(const QJsonValue& json) {
    SungPhrase phrase{{}, fromHundredths(json["cents"], 1, 140), fromHundredths(json["percent"], 0.01F, 4)};
    for (const QJsonValue own : json["notes"].toArray()) {
        const SungPhrase::Note note{own[0].toDouble(), own[1].toDouble(), own[2].toDouble()};
        requireInStyle(note.start > -1 && note.end > note.start + 1e-9 &&
                           note.end < frameTime(static_cast<double>(phrase.pitch.size())) + 1 && note.pitch > 0 &&
                           note.pitch < 140,
                       "a phrase");
        phrase.notes.push_back(note);
    }
    requireInStyle(!phrase.notes.empty() && !phrase.pitch.empty() && phrase.pitch.size() == phrase.loudness.size(),
                   "a phrase");
    return phrase;
}

Style styleOf(const QJsonObject& root) {
    if (root["format"] != styleFormat) {
        throw InputError("is not a style; style learn makes one");
    }
    if (root["version"].toInt() > styleVersion) {
        throw InputError("was made by a newer Vocalise");
    }
    Style style{.vibratoHz =
                    std::clamp(root["vibrato_hz"].toDouble(Vibrato{}.hz), Vibrato::slowestHz, Vibrato::fastestHz)};
    for (const QJsonValue name : root["songs"].toArray()) {
        style.songs.push_back(name.toString().toStdString());
    }
    const QJsonObject consonants = root["consonants"].toObject();
    for (auto own = consonants.begin(); own != consonants.end(); ++own) {
        style.consonantSeconds[own.key().toStdString()] = std::clamp(own->toDouble(), 0.005, 1.0);
    }
    const QJsonObject trees = root["trees"].toObject();
    for (auto own = trees.begin(); own != trees.end(); ++own) {
        style.trees[own.key().toStdString()] = treeOf(own.key().toStdString(), *own);
    }
    std::ranges::transform(root["phrases"].toArray(), std::back_inserter(style.phrases), phraseOf);
    return style;
}

}  // namespace

void writeStyle(const Path& path, const Style& style) {
    QJsonArray songs;
    QJsonObject consonants;
    QJsonObject trees;
    QJsonArray phrases;
    std::ranges::transform(style.songs, std::back_inserter(songs), QString::fromStdString);
    for (const auto& [symbol, seconds] : style.consonantSeconds) {
        consonants[QString::fromStdString(symbol)] = rounded(seconds);
    }
    for (const auto& [name, tree] : style.trees) {
        trees[QString::fromStdString(name)] = objectOfTree(name, tree);
    }
    std::ranges::transform(style.phrases, std::back_inserter(phrases), objectOfPhrase);
    writeFile(path, compactJson({{"format", styleFormat},
                                 {"version", styleVersion},
                                 {"songs", songs},
                                 {"vibrato_hz", rounded(style.vibratoHz)},
                                 {"consonants", consonants},
                                 {"trees", trees},
                                 {"phrases", phrases}}) +
                        '\n');
}

Style readStyle(const Path& path) {
    const std::string text = readTextUpTo(path, limits::styleBytes);
    return naming(toText(path), [&] { return styleOf(parseJsonObject(text)); });
}

}  // namespace vocalise
