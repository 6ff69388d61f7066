#pragma once

#include <QBoxLayout>
#include <QLabel>

class QSplitter;
class QToolBar;
class QToolButton;
class QTreeView;

/// Small pieces that the pages are put together from.
namespace vocalise::gui {

/// Its text is never read as markup.
[[nodiscard]] QLabel* plainLabel(const char* name, const QString& text = {});
/// The same in a quieter colour, wrapped.
[[nodiscard]] QLabel* hintLabel(const char* name, const QString& text = {});
[[nodiscard]] QLabel* headingLabel(const char* name, const QString& text = {}, double scale = 1);

/// One line of plain text that ends in dots where it does not fit, and then shows whole as a tooltip.
class ElidedLabel final : public QLabel {
public:
    explicit ElidedLabel(const char* name);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
};

/// A line of one pixel across a column.
[[nodiscard]] QWidget* rule();
/// Takes up the spare width of a tool bar.
[[nodiscard]] QWidget* spring();
[[nodiscard]] QToolBar* iconBar();
/// With the action's icon and short text.
[[nodiscard]] QToolButton* buttonFor(QAction* action, bool framed = false);
/// A flat list with columns.
[[nodiscard]] QTreeView* listView(const char* name, const QString& accessibleName);

/// A layout with no margins or spacing, in which `stretched` takes the spare height.
QVBoxLayout* stack(QWidget* parent, std::initializer_list<QWidget*> widgets, QWidget* stretched);

/// Its sizes are kept from one run to the next, under its name.
[[nodiscard]] QSplitter* rememberedSplitter(const char* name, Qt::Orientation orientation, QWidget* first,
                                            QWidget* second, const QList<int>& sizes, int stretched);

/// Stands in for content that is not there yet, and offers what to do about it.
class EmptyState final : public QWidget {
public:
    explicit EmptyState(const char* name);

    void present(const QString& title, const QString& advice, const QList<QAction*>& actions = {});

private:
    QLabel* _title;
    QLabel* _advice;
    QHBoxLayout* _buttons;
};

}  // namespace vocalise::gui
