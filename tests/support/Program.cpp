#include "tests/support/Program.h"

#include <fstream>

#ifdef Q_OS_LINUX
#include <linux/capability.h>
#include <sys/prctl.h>
#endif

namespace vocalise::testing {

Program::Program(const std::vector<std::string>& arguments, [[maybe_unused]] Rights rights, const QString& program) {
#ifdef Q_OS_LINUX
    if (rights == Rights::Ordinary) {
        _process.setChildProcessModifier([] { prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE); });
    }
#endif
    QStringList list;
    std::ranges::transform(arguments, std::back_inserter(list), QString::fromStdString);
    _process.start(program, list);
    if (!_process.waitForStarted()) {
        throw std::runtime_error("cannot start " + program.toStdString());
    }
}

Program::~Program() {
    _process.kill();
    _process.waitForFinished();
}

bool Program::endsWithin(int milliseconds) {
    std::ifstream status("/proc/" + std::to_string(_process.processId()) + "/status");
    for (std::string word; status >> word;) {
        if (word == "VmHWM:") {
            status >> _peakKb;
        }
    }
    return _process.waitForFinished(milliseconds) || _process.state() == QProcess::NotRunning;
}

int Program::finish() {
    while (!endsWithin(10)) {
    }
    return _process.exitStatus() == QProcess::NormalExit ? _process.exitCode() : -1;
}

const std::string& Program::out() {
    return _out += _process.readAllStandardOutput().toStdString();
}

const std::string& Program::err() {
    return _err += _process.readAllStandardError().toStdString();
}

}  // namespace vocalise::testing
