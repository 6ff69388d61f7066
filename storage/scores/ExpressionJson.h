#pragma once

#include "storage/bank/Phrases.h"

class QJsonObject;

/// The style, the effects and the recording of a saved phrase. What it does not have is left out.
namespace vocalise {

/// Both throw InputError, also for a file that is not attached to the bank.
void writeExpression(const Arrangement& phrase, QJsonObject& root);
void readExpression(const QJsonObject& root, Arrangement& phrase);

}  // namespace vocalise
