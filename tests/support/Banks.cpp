#include "tests/support/Banks.h"

#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/exchange/Import.h"
#include "storage/formats/WordList.h"

#include <fstream>

namespace vocalise::testing {

Path Scratch::write(std::string_view name, std::string_view bytes) const {
    Path path = *this / name;
    makeFolder(path.parent_path());
    writeFile(path, bytes);
    return path;
}

std::string bytesOf(const Path& path) {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

std::string errorOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

std::vector<std::string> frenchLines(std::size_t count) {
    std::vector<std::string> lines;
    for (const WordLine& line : readWordLines(":/demo/script.txt")) {
        lines.push_back(joinSymbols(line.words));
    }
    lines.resize(std::min(count, lines.size()));
    return lines;
}

std::vector<std::string> englishLines() {
    return {"six ducks swam past",    "the boy found a coin", "she sings at night",    "splash the cold paint",
            "judge the fresh cheese", "my house is white",    "twelve black cats",     "thanks for the gifts",
            "good books stay",        "we need big boxes",    "a strange voice spoke", "jump up and down",
            "fetch the soft cloth",   "they asked us twice",  "keep the doves safe",   "sixteen fast ships",
            "put that dish back",     "how high is the sky",  "choose a sweet peach",  "the cook bakes cakes"};
}

std::vector<std::string> phonemesOf(const Annotation& annotation) {
    std::vector<std::string> phonemes;
    std::ranges::transform(annotation.segments, std::back_inserter(phonemes), &Segment::phoneme);
    return phonemes;
}

std::vector<SpokenTake> speakInto(const Path& folder, const std::vector<std::string>& lines,
                                  const std::string& language) {
    makeFolder(folder);
    std::vector<SpokenTake> takes;
    std::vector<Prompt> prompts;
    for (const std::string& line : lines) {
        takes.push_back(speakTake(line, language));
        prompts.push_back({'t' + std::to_string(prompts.size()), line, phonemesOf(takes.back().annotation)});
        writeAudio(folder / (prompts.back().name + ".wav"), takes.back().audio);
    }
    writePromptTable(folder / "prompts.tsv", prompts);
    return takes;
}

Bank builtBank(const Scratch& scratch, std::size_t lines) {
    speakInto(scratch / "audio", frenchLines(lines));
    Bank bank = makeBank(scratch / "bank", "fr");
    importRecordings(bank, {scratch / "audio"});
    buildBank(bank);
    return bank;
}

void writeChannels(const Path& path, const std::vector<Audio>& channels) {
    std::vector<float> frames;
    for (SampleIndex index = 0; index < channels.front().length(); ++index) {
        for (const Audio& channel : channels) {
            frames.push_back(channel.samples[index]);
        }
    }
    makeFolder(path.parent_path());
    AudioWriter writer(path, channels.front().rate, AudioWriter::Depth::Integer24, static_cast<int>(channels.size()));
    writer.write(frames);
    writer.commit();
}

void copyBank(const Path& from, const Path& to) {
    std::filesystem::remove_all(to);
    std::filesystem::copy(from, to, std::filesystem::copy_options::recursive);
}

std::vector<double> boundaryErrors(const Annotation& found, const Annotation& truth, const PhoneSet& phones) {
    const auto sounded = [&](const Annotation& annotation) {
        std::vector<Label> labels = annotation.phonemeLabels();
        std::erase_if(labels, [&](const Label& label) { return phones.indexOf(label.text) == PhoneSet::silence; });
        return labels;
    };
    const std::vector<Label> own = sounded(found);
    const std::vector<Label> right = sounded(truth);
    if (!std::ranges::equal(own, right, {}, &Label::text, &Label::text)) {
        throw std::logic_error("the phonemes differ");
    }
    std::vector<double> errors;
    for (std::size_t index = 0; index < right.size(); ++index) {
        const bool repeats =
            index > 0 && right[index - 1].text == right[index].text && right[index - 1].end == right[index].start;
        if (!repeats) {
            errors.push_back(std::abs(own[index].start - right[index].start));
        }
        if (index + 1 == right.size() || right[index + 1].start > right[index].end) {
            errors.push_back(std::abs(own[index].end - right[index].end));
        }
    }
    return errors;
}

double shareWithin(const std::vector<double>& errors, double seconds) {
    return static_cast<double>(std::ranges::count_if(errors, [seconds](double error) { return error <= seconds; })) /
           static_cast<double>(errors.size());
}

}  // namespace vocalise::testing
