#include "synthesis/score/UnitId.h"

#include "analysis/Error.h"

#include <charconv>

namespace vocalise {

UnitId UnitId::fromText(const std::string& text) {
    const std::size_t first = text.find(':');
    const std::size_t last = text.rfind(':');
    const auto read = [&text](std::size_t from, std::size_t to, auto& number) {
        return std::from_chars(text.data() + from, text.data() + to, number).ptr == text.data() + to && number > 0;
    };
    UnitId id{.occurrence = 0};
    if (first == last || !read(0, first, id.take) || !read(last + 1, text.size(), id.occurrence)) {
        throw InputError('"' + text + "\" is not a unit; write the take's id, its name and its number, as in 12:k-a:1");
    }
    id.name = text.substr(first + 1, last - first - 1);
    return id;
}

}  // namespace vocalise
