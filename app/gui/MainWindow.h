#pragma once

#include "app/gui/TaskRunner.h"
#include "app/workflow/Audition.h"

#include <QMainWindow>

class QStackedWidget;

namespace vocalise::gui {

class BankPage;
class Banner;

/// The studio's window. It turns menus and buttons into workflow commands, which run in the background.
class MainWindow final : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(QWidget* parent = nullptr);

    /// If it fails, the window says why and keeps the bank that it had.
    void openBank(const Path& folder);
    void singScore(const Path& score);
    [[nodiscard]] bool isBusy() const { return _tasks.isBusy(); }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    /// What a command leaves to be shown.
    struct Outcome {
        QString message;
        std::vector<std::string> warnings;
    };

    void addMenus();
    void updateActions();

    /// Runs a command on a bank, and then shows that bank afresh.
    void change(const Path& folder, const std::function<Outcome(const Progress&)>& command);
    void report(const std::function<Outcome(const Progress&)>& command);
    void sing(const QString& title, const std::function<Song(const Bank&)>& command);

    void newBank();
    void chooseBank();
    void openDemo();
    void importFolder();
    void build(bool retrain);
    void check();
    void exportLabels();
    void chooseScore();
    void saveSong();
    void analyse();
    void transform();

    Path _folder;  ///< Empty while no bank is open.
    Banner* _banner;
    QStackedWidget* _pages;
    BankPage* _bankPage;
    QToolBar* _toolBar;
    QList<QAction*> _commands;
    QList<QAction*> _bankCommands;
    TaskRunner _tasks;
};

}  // namespace vocalise::gui
