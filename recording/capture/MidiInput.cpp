#include "recording/capture/MidiInput.h"

#include "analysis/Error.h"

#include <QString>
#include <RtMidi.h>

namespace vocalise {
namespace {

struct MidiSource {
    RtMidi::Api api = RtMidi::UNSPECIFIED;
    unsigned port = 0;
    std::string name;
};

/// Those of the first service that has any. Each one that is asked and is not running complains on standard error.
std::vector<MidiSource> midiSources() {
    std::vector<RtMidi::Api> apis;
    RtMidi::getCompiledApi(apis);
    std::vector<MidiSource> sources;
    for (const RtMidi::Api api : apis) {
        try {
            RtMidiIn client(api, "Vocalise");
            for (unsigned port = 0; port < client.getPortCount(); ++port) {
                sources.push_back({api, port, client.getPortName(port)});
            }
        } catch (const RtMidiError&) {
            continue;
        }
        if (!sources.empty()) {
            break;
        }
    }
    return sources;
}

}  // namespace

std::vector<std::string> midiInputNames() {
    std::vector<std::string> names;
    for (MidiSource& source : midiSources()) {
        names.push_back(std::move(source.name));
    }
    return names;
}

struct MidiInput::Port {
    Receive receive;
    RtMidiIn client;  ///< Last, so that it stops calling first.

    Port(RtMidi::Api api, Receive listener) : receive(std::move(listener)), client(api, "Vocalise") {}
};

MidiInput::MidiInput(const std::string& name, Receive receive) {
    const std::vector<MidiSource> sources = midiSources();
    auto found = std::ranges::find(sources, name, &MidiSource::name);
    if (found == sources.end()) {
        found = std::ranges::find_if(sources, [wanted = QString::fromStdString(name)](const MidiSource& own) {
            return QString::fromStdString(own.name).contains(wanted, Qt::CaseInsensitive);
        });
    }
    if (found == sources.end()) {
        throw InputError(sources.empty() ? "there is no MIDI input; plug a keyboard in"
                                         : "there is no MIDI input named \"" + name + '"');
    }
    try {
        _port = std::make_unique<Port>(found->api, std::move(receive));
        _port->client.setCallback([](double, std::vector<unsigned char>* message,
                                     void* port) { static_cast<Port*>(port)->receive(*message); },
                                  _port.get());
        _port->client.openPort(found->port, "Keyboard");
    } catch (const RtMidiError& error) {
        throw InputError("the MIDI input \"" + found->name + "\" cannot be opened: " + error.getMessage());
    }
}

MidiInput::~MidiInput() = default;

}  // namespace vocalise
