#include "app/cli/Synopsis.h"

#include <CLI/CLI.hpp>
#include <QStringList>

namespace vocalise::cli {

namespace {

ValueKind valueKindOf(const CLI::Option& option, const QString& type) {
    if (option.get_items_expected_max() == 0) {
        return ValueKind::None;
    }
    if (type == "PATH") {
        const std::string& name = option.get_single_name();
        return name == "BANK" || name == "DIR" ? ValueKind::Folder : ValueKind::File;
    }
    return type == "INT" || type == "UINT" || type == "FLOAT" ? ValueKind::Number : ValueKind::Text;
}

Parameter parameterOf(const CLI::Option& option) {
    // CLI11 shows what a check accepts only in the type's name, as in "TEXT:{pan,svp}" or "INT:1 to 256".
    const QString typeName = QString::fromStdString(option.get_type_name());
    const QString accepted = typeName.section(':', 1, 1);
    Parameter parameter;
    parameter.help = option.get_description();
    parameter.required = option.get_required();
    parameter.value = valueKindOf(option, typeName.section(':', 0, 0));
    if (accepted.startsWith('{')) {
        for (const QString& choice : accepted.mid(1).chopped(1).split(',')) {
            parameter.choices.push_back(choice.toStdString());
        }
    } else if (parameter.value == ValueKind::Number) {
        parameter.limits = accepted.toStdString();
    }
    for (const std::string& name : option.get_snames()) {
        parameter.names.push_back('-' + name);
    }
    for (const std::string& name : option.get_lnames()) {
        parameter.names.push_back("--" + name);
    }
    if (parameter.names.empty()) {
        parameter.names.push_back(option.get_single_name());
    }
    return parameter;
}

void addAlternatives(const CLI::App& group, Synopsis& synopsis) {
    for (const CLI::Option* option : group.get_options()) {
        if (option != group.get_help_ptr() && !option->get_group().empty()) {
            Parameter& added = synopsis.options.emplace_back(parameterOf(*option));
            added.group = group.get_description();
            if (group.get_require_option_max() == 1) {
                added.group += group.get_require_option_min() == 1 ? " (exactly one)" : " (at most one)";
            }
        }
    }
}

}  // namespace

Synopsis synopsisOf(const CLI::App& command) {
    Synopsis synopsis{.names = command.get_aliases(), .purpose = command.get_description()};
    synopsis.names.insert(synopsis.names.begin(), command.get_name());
    synopsis.footer = command.get_footer();
    const auto isShown = [](const auto* part) { return !part->get_group().empty(); };
    for (const CLI::Option* option : command.get_options(isShown)) {
        (option->nonpositional() ? synopsis.options : synopsis.positionals).push_back(parameterOf(*option));
    }
    for (const CLI::App* part : command.get_subcommands(isShown)) {
        if (part->get_name().empty()) {  // an option group
            addAlternatives(*part, synopsis);
        } else {
            synopsis.commands.push_back(synopsisOf(*part));
        }
    }
    return synopsis;
}

}  // namespace vocalise::cli
