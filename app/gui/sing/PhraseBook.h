#pragma once

#include "app/gui/session/Workbench.h"
#include "storage/bank/Phrases.h"

namespace vocalise::gui {

/// The open bank's phrases and banned units. Like a take's marks, an edit shows at once, is on its way to the disk when
/// the call returns, and can be undone.
class PhraseBook final : public QObject {
    Q_OBJECT

public:
    using Shared = std::shared_ptr<const Arrangement>;

    explicit PhraseBook(Workbench& workbench);

    [[nodiscard]] QStringList names() const;
    /// The phrase on the page. One with no notes yet may not be stored.
    [[nodiscard]] const std::string& name() const { return _pages.current; }
    [[nodiscard]] Shared phrase() const;
    [[nodiscard]] const std::vector<UnitId>& bans() const { return _pages.bans; }
    /// Work given to it sees every edit before it.
    [[nodiscard]] BankThread& thread() { return _thread; }

    /// Whether an edit in the history is one of these.
    [[nodiscard]] static bool hasMade(const QUndoCommand* edit);

    void open(const std::string& name);
    /// Under that name, or under one like it that is free.
    void add(const std::string& name, Arrangement phrase);
    void rename(const std::string& name);
    void remove();
    /// `beat` is where to listen. See Exchange for `series`.
    void edit(const QString& title, Arrangement phrase, std::optional<double> beat = {}, const QString& series = {});
    /// A ban also takes the unit's pins out of the phrase.
    void setBanned(const std::vector<UnitId>& units, bool banned, std::optional<double> beat = {});

signals:
    /// Another phrase is on the page.
    void opened();
    void edited(std::optional<double> beat);

private:
    struct Pages {
        std::map<std::string, Shared> phrases;
        std::string current;
        std::vector<UnitId> bans;
    };

    void load(bool isAnotherBank);
    [[nodiscard]] std::string freeName(const std::string& wanted) const;
    void push(const QString& title, Pages after, std::optional<double> beat = {}, const QString& series = {});
    void store(const Pages& from, const Pages& to);

    Workbench& _workbench;
    Pages _pages;
    int _changes = 0;
    BankThread _thread;
};

}  // namespace vocalise::gui
