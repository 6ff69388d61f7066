#include "app/gui/MainWindow.h"
#include "app/gui/common/Strings.h"
#include "app/workflow/Threads.h"

#include <QApplication>
#include <QCommandLineParser>

int main(int argc, char** argv) {
    vocalise::reuseFreedMemory();
    QApplication application(argc, argv);
    QApplication::setOrganizationName("Vocalise");
    QApplication::setApplicationName("Vocalise");
    QApplication::setApplicationVersion(VOCALISE_VERSION);
    QApplication::setWindowIcon(QIcon(":/icons/vocalise.svg"));

    QCommandLineParser parser;
    parser.setApplicationDescription(
        QApplication::translate("main", "Builds singing-voice databases, and sings with them."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("BANK", QApplication::translate("main", "The folder of a bank to open."), "[BANK]");
    parser.process(application);

    vocalise::gui::MainWindow window;
    window.show();
    if (!parser.positionalArguments().isEmpty()) {
        window.openBank(vocalise::gui::asPath(parser.positionalArguments().constFirst()));
    }
    return QApplication::exec();
}
