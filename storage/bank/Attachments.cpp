#include "storage/bank/Attachments.h"

#include "storage/Leftovers.h"
#include "storage/bank/Fingerprints.h"
#include "storage/formats/Text.h"

namespace vocalise {

std::string attach(const Path& bankFolder, const std::string& folder, const Path& file) {
    const std::string digest = digestOfFile(file);
    for (const std::string& name : attachmentsIn(bankFolder, folder)) {
        if (std::error_code error; file_size(bankFolder / toPath(name), error) == file_size(file, error) &&
                                   digestOfFile(bankFolder / toPath(name)) == digest) {
            return name;
        }
    }
    makeFolder(bankFolder / folder);
    const std::string plain = replaced(replaced(toText(file.filename()), "\\", "-"), ":", "-");
    const Path path = freePath(bankFolder / folder / toPath(plain.starts_with('.') ? '_' + plain : plain));
    OutputFile copy(path);
    readInPieces(file, [&copy](std::string_view bytes) { copy.write(bytes); });
    copy.commit();
    return folder + '/' + toText(path.filename());
}

std::vector<std::string> attachmentsIn(const Path& bankFolder, const std::string& folder) {
    std::vector<std::string> names;
    for (const Path& file : entriesOf(bankFolder / folder)) {
        const std::string name = folder + '/' + toText(file.filename());
        if (std::error_code error; is_regular_file(file, error) && isAttachmentIn(folder, name)) {
            names.push_back(name);
        }
    }
    std::ranges::sort(names);
    return names;
}

bool isAttachmentIn(const std::string& folder, const std::string& name) {
    const std::size_t start = folder.size() + 1;
    return name.size() > start && name.starts_with(folder + '/') && name[start] != '.' &&
           name.find_first_of(std::string{'/', '\\', ':', '\0'}, start) == std::string::npos;
}

}  // namespace vocalise
