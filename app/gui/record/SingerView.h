#pragma once

#include "app/workflow/record/RecordingSession.h"

#include <QWidget>

class QBoxLayout;

namespace vocalise::gui {

class BeatRow;
class FittedText;
class LevelMeter;
class PitchTrace;

/// Shows the singer the prompt, the meters and the verdict. All of it scales with the view, so that it can be read from
/// across a studio.
class SingerView final : public QWidget {
    Q_OBJECT

public:
    enum class Tone { Plain, Good, Bad };

    SingerView();

    /// Updates the view after the session's phase, line or standings have changed. `advice` says what to do while the
    /// session is ready.
    void showSession(const RecordingSession& session, const QString& advice);
    /// Updates the meters. It is called many times a second.
    void follow(const RecordingSession* session);
    void tell(const QString& headline, const QString& details, Tone tone);

signals:
    /// Signals that the view was closed as a separate window.
    void closed();

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    FittedText* _place;
    FittedText* _state;
    FittedText* _prompt;
    FittedText* _phonemes;
    FittedText* _next;
    BeatRow* _beats;
    PitchTrace* _trace;
    LevelMeter* _meter;
    QBoxLayout* _live;
    FittedText* _headline;
    FittedText* _details;
    RecordingSession::Phase _phase = RecordingSession::Phase::Closed;
};

}  // namespace vocalise::gui
