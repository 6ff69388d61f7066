#pragma once

#include "storage/Files.h"

#include <QProcess>

namespace vocalise::testing {

/// A run of the real command line, or of another program. It is killed if it is still running at the end.
class Program {
public:
    enum class Rights {
        Usual,
        Ordinary  ///< Even for root, the permissions of files hold.
    };

    explicit Program(const std::vector<std::string>& arguments, Rights rights = Rights::Usual,
                     const QString& program = VOCALISE_PROGRAM);
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;
    ~Program();

    [[nodiscard]] QProcess& process() { return _process; }
    /// Waits so long at most, and returns whether it has ended.
    bool endsWithin(int milliseconds);
    /// Waits for its end, and returns its exit status; -1 if a signal ended it.
    int finish();

    /// All of it so far.
    [[nodiscard]] const std::string& out();
    [[nodiscard]] const std::string& err();
    /// As seen while waiting for it; 0 on systems other than Linux.
    [[nodiscard]] double peakMegabytes() const { return _peakKb / 1000; }

private:
    QProcess _process;
    std::string _out;
    std::string _err;
    double _peakKb = 0;
};

}  // namespace vocalise::testing
