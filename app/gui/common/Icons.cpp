#include "app/gui/common/Icons.h"

#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>

namespace vocalise::gui {

namespace {

class TintedIcon final : public QIconEngine {
public:
    TintedIcon(QIcon shape, QPalette::ColorRole role) : _shape(std::move(shape)), _role(role) {}

    [[nodiscard]] QIconEngine* clone() const override { return new TintedIcon(_shape, _role); }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        QPixmap tinted = _shape.pixmap(size, 1.0);
        if (!tinted.isNull()) {
            QPainter painter(&tinted);
            painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
            painter.fillRect(tinted.rect(), QGuiApplication::palette().color(
                                                mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active,
                                                mode == QIcon::Selected ? QPalette::HighlightedText : _role));
        }
        return tinted;
    }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
    }

private:
    QIcon _shape;
    QPalette::ColorRole _role;
};

}  // namespace

QIcon iconNamed(const QString& name, QPalette::ColorRole role) {
    return QIcon(new TintedIcon(QIcon(":/icons/" + name + ".svg"), role));
}

}  // namespace vocalise::gui
