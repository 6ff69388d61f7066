#include "app/gui/sheet/TilePictures.h"

#include "app/gui/sound/SpectrumLane.h"

namespace vocalise::gui {

TilePictures::TilePictures() {
    constexpr qsizetype mostBytes = 96'000'000;  // This holds about a thousand tiles of the usual size.
    _pictures.setMaxCost(mostBytes);
}

void TilePictures::clear(const Path& folder) {
    _folder = folder;
    ++_edition;
    _pictures.clear();
}

const QImage* TilePictures::pictureOf(const SurveyedTake& take, TimeSpan window, QSize pixels, const Theme& theme) {
    constexpr std::size_t mostAtOnce = 8;
    const QString key = QString("%1 %2 %3 %4 %5 %6")
                            .arg(_edition)
                            .arg(take.take.id)
                            .arg(window.start, 0, 'f', 4)
                            .arg(window.end, 0, 'f', 4)
                            .arg(pixels.width())
                            .arg(theme.background.rgb());
    if (_pictures.contains(key) || _wanted.size() >= mostAtOnce || !_wanted.insert(key).second) {
        return _pictures[key];
    }
    const auto make = [own = take.take, loudDb = take.loudDb, window, pixels, theme](const Bank& bank,
                                                                                     const Progress&) {
        constexpr float crestDb = 6;  // This brings a level to about where the annotator's picture has its top.
        return coloured(spectrogramOfTake(bank, own, window.start, window.end, pixels.width()), loudDb + crestDb, theme)
            .scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    };
    const auto keep = [this, key](const QImage& picture) {
        _wanted.erase(key);
        _pictures.insert(key, new QImage(picture), std::max<qsizetype>(1, picture.sizeInBytes()));
        emit ready();
    };
    _thread.run(_folder, make, keep, [keep](const QString&) { keep({}); });
    return nullptr;
}

}  // namespace vocalise::gui
