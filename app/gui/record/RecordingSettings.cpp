#include "app/gui/record/RecordingSettings.h"

#include "analysis/Limits.h"
#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"
#include "app/gui/record/ChannelList.h"
#include "app/workflow/common/MicrophoneNames.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QSettings>

namespace vocalise::gui {

namespace {

void addOptions(QComboBox& box, const QList<std::pair<QString, QVariant>>& options, const QVariant& chosen) {
    box.clear();
    for (const auto& [text, value] : options) {
        box.addItem(text, value);
    }
    box.setCurrentIndex(std::max(0, box.findData(chosen)));
}

/// Reads the channels, of which earlier versions stored only the first, with no name.
std::vector<InputChannel> storedChannels(const QSettings& stored) {
    const QStringList names = stored.value("microphones").toStringList();
    const QStringList spares = stored.value("spareChannels").toStringList();
    std::vector<InputChannel> channels;
    for (const QString& number : QStringList{stored.value("channel").toString()} + spares) {
        const int index = std::clamp<int>(number.toInt(), 0, limits::channels.most - 1);
        if (std::ranges::count(channels, index, &InputChannel::index) == 0) {
            channels.push_back({index, names.value(std::ssize(channels)).toStdString()});
        }
    }
    return channels;
}

QString objectionTo(const std::vector<InputChannel>& channels) {
    std::vector<std::string> labels;
    std::ranges::transform(channels, std::back_inserter(labels), &InputChannel::label);
    try {
        return tidyMicrophoneNames(labels).empty() ? RecordingSettings::tr("Tick a channel to record.") : QString();
    } catch (const InputError& error) {
        return asSentence(QString::fromUtf8(error.what()));
    }
}

}  // namespace

/// The QSettings group must keep the name "booth", here and in save(), because users' stored settings are under it.
RecordingSettings RecordingSettings::load() {
    QSettings stored;
    stored.beginGroup("booth");
    const auto number = [&](const char* key, auto usual, auto highest) {
        return static_cast<decltype(usual)>(
            std::clamp(stored.value(key, static_cast<int>(usual)).toInt(), 0, static_cast<int>(highest)));
    };
    RecordingSettings own{{stored.value("device").toString().toStdString(), storedChannels(stored),
                           number("rate", 0, highestSampleRate)}};
    SessionOptions& options = own.session;
    options = {number("flow", options.flow, Flow::Silence),
               {number("guide", options.guide.guide, Guide::Imitation),
                {.countIn = number("countIn", options.guide.pace.countIn, 16)},
                asPath(stored.value("example").toString())},
               number("bits", options.bits, 32)};
    return own;
}

void RecordingSettings::save() const {
    QSettings stored;
    stored.beginGroup("booth");
    stored.setValue("device", asText(input.device));
    QStringList numbers;
    QStringList names;
    for (const InputChannel& channel : input.channels) {
        numbers.append(QString::number(channel.index));
        names.append(asText(channel.name));
    }
    stored.setValue("channel", input.channels.front().index);
    stored.setValue("spareChannels", numbers.mid(1));
    stored.setValue("microphones", names);
    stored.setValue("rate", input.rate);
    stored.setValue("bits", session.bits);
    stored.setValue("flow", static_cast<int>(session.flow));
    stored.setValue("guide", static_cast<int>(session.guide.guide));
    stored.setValue("countIn", session.guide.pace.countIn);
    stored.setValue("example", asText(session.guide.example));
}

bool RecordingSettings::ask(QWidget* parent) {
    const std::vector<InputDevice> devices = inputDevices();
    FormDialog dialog(tr("Set Up Recording"),
                      tr("Tick a channel for each microphone. Keep their gains and places the same for a whole bank, "
                         "at every dynamic."),
                      tr("Use These"), parent);
    QComboBox* const device = dialog.addChoice(tr("Device"), {});
    auto* channels = new ChannelList(*device);
    dialog.addRow(tr("Channels"), channels);
    QComboBox* const rate = dialog.addChoice(tr("Sample rate"), {});
    QComboBox* const bits = dialog.addChoice(tr("Depth"), {});
    QDoubleSpinBox* const countIn = dialog.addNumber(tr("Beats of count-in"), 0, 16, session.guide.pace.countIn);
    QLineEdit* const example = dialog.addPath(tr("Bank to imitate"), FormDialog::Choose::Folder, {}, tr("This one"));
    countIn->setDecimals(0);
    example->setText(asText(session.guide.example));
    QList<std::pair<QString, QVariant>> names{
        {devices.empty() ? tr("None is plugged in") : tr("The system's default"), QString()}};
    for (const InputDevice& own : devices) {
        names.append({asText(own.name), asText(own.id)});
    }
    addOptions(*device, names, asText(input.device));
    const auto showChannels = [&](const std::vector<InputChannel>& chosen) {
        // With no device to ask, the channels that were chosen stay.
        channels->present(devices.empty() ? std::ranges::max(chosen, {}, &InputChannel::index).index + 1
                                          : std::clamp<int>(devices[std::max(0, device->currentIndex() - 1)].channels,
                                                            1, limits::channels.most),
                          chosen);
    };
    showChannels(input.channels);
    QObject::connect(device, &QComboBox::currentIndexChanged, channels, [&] { showChannels(channels->chosen()); });
    QObject::connect(channels, &ChannelList::changed, &dialog, &FormDialog::updateButton);
    QList<std::pair<QString, QVariant>> rates{{tr("The device's own"), 0}};
    for (const int own : {44100, 48000, 88200, 96000, 192000}) {
        rates.append({tr("%1 kHz").arg(QLocale().toString(own / 1000.0)), own});
    }
    addOptions(*rate, rates, input.rate);
    addOptions(*bits, {{tr("16 bits"), 16}, {tr("24 bits"), 24}, {tr("32 bits, floating point"), 32}}, session.bits);
    dialog.explain([&] {
        return pathIn(example).empty() || Bank::existsAt(pathIn(example)) ? objectionTo(channels->chosen())
                                                                          : tr("That folder is not a bank.");
    });
    if (!dialog.ask()) {
        return false;
    }
    input = {device->currentData().toString().toStdString(), channels->chosen(), rate->currentData().toInt()};
    session.bits = bits->currentData().toInt();
    session.guide.pace.countIn = static_cast<int>(countIn->value());
    session.guide.example = pathIn(example);
    return true;
}

}  // namespace vocalise::gui
