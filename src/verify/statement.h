#pragma once

#include "question.h"

// The text of what is proved: a system file with a claim. Nothing here checks anything.
namespace rgbound_verify {

enum class Form { characteristic, regular, disjoint };

/// "key: a, b", or nothing if there is no name. `names` is a list, one name, or null.
inline std::string header_line(const std::string& key, const Json& names) {
    std::string text;
    for (const Json& name : names) text += (text.empty() ? key + ": " : ", ") + text_of(name);
    return text.empty() ? "" : text + "\n";
}

inline std::string as_comment(const std::string& text) {
    std::istringstream lines(text);
    std::string comment;
    for (std::string line; std::getline(lines, line);) comment += "#   " + line + "\n";
    return comment;
}

/// A system file has no way to write a union, so the parts of one are comments.
inline std::string input_text(const Question& question, Reader& reader) {
    std::string file = reader.notation.header();
    for (const char* key : {"constants", "parameters", "independent"}) file += header_line(key, question.given.at(key));
    file += header_line("keep", question.keep);
    if (question.parts.size() == 1) {
        const std::string relations = reader.text(question.parts[0], "");
        // Components with no relation before them would be read as a decomposition without a system.
        return file + (relations.empty() && question.candidate == nullptr ? "0 = 0\n" : relations);
    }
    file += "# The system has the solutions of these " + std::to_string(question.parts.size()) + " parts together.\n";
    for (const Json& part : question.parts) file += "# part:\n" + as_comment(reader.text(part, ""));
    return file;
}

inline std::string decomposition_statement(const Question& question, Form form, const Json& components,
                                           Reader& reader) {
    const std::string input = question.is_conversion() ? "the input, read as by `convert`," : "the system";
    if (components.empty()) {
        return "# Proved: " + input + " has no solution.\n" + input_text(question, reader) + "inconsistent\n";
    }
    std::string text = "# Proved: ";
    if (form == Form::regular) {
        text += input + " has exactly the solutions of these regular systems.\n";
    } else if (form == Form::disjoint) {
        text += input + " has exactly the solutions of these systems, and no two of them share one.\n";
    } else if (question.eliminates()) {
        text += "these characteristic sets define the system's ideal in the kept unknowns.\n";
    } else {
        text += input + " and these characteristic sets define the same ideal.\n";
    }
    const std::string unproved = form == Form::disjoint ? "simple, prime" : "prime";
    text += "# Each of them has a solution. It is not proved that they are " + unproved + ", or as few as can be.\n";
    text += input_text(question, reader);
    for (const Json& component : components) text += "component:\n" + reader.text(component, "  ");
    return text;
}

/// Without `is_prime` the relations are not known to be a characteristic set, so they are stated as consequences.
inline std::string relations_statement(const Question& question, bool is_prime, const Handles& equations,
                                       const Handles& inequations, Reader& reader) {
    if (is_prime) {
        return "# Proved: this characteristic set defines the system's ideal in the kept unknowns.\n"
               "# The system has a solution, and that ideal is prime.\n" +
               input_text(question, reader) + "component:\n" + reader.text(equations, inequations, "  ");
    }
    return "# Proved: these relations hold on every solution, and none holds among the derivatives they leave free.\n"
           "# It is NOT proved that they imply all other relations: a factor of one might hold as well.\n" +
           input_text(question, reader) + reader.text(equations, {}, "implies: ");
}

inline std::string refutation_statement(const Question& question, const Json& result, Reader& reader) {
    const bool is_lost = result.at("lost").get<bool>();
    const std::string where = reader.text(result.at("where"), "");
    std::string text = "# Proved: the claim below is false. ";
    text += question.claim.at("exact").get<bool>()
                ? "Its components do not have exactly the solutions of the system.\n"
                  "# A component means its equations and inequations as they are written.\n"
                : "Its components do not define the ideal of the system.\n"
                  "# A component also assumes that its initials and separants are not zero.\n";
    text += is_lost ? "# A solution is lost: the system has one, and no component has one, with\n"
                    : "# There is a solution too many: a component has one, and the system has none, with\n";
    text += as_comment(where.empty() ? "no further condition" : where) + input_text(question, reader);
    const Json& components = question.claim.at("components");
    for (const Json& component : components) text += "component:\n" + reader.text(component, "  ");
    return components.empty() ? text + "inconsistent\n" : text;
}

inline std::string membership_statement(const Question& question, bool is_member, Reader& reader) {
    std::string claim = reader.notation.text(*question.candidate);
    // An unknown with this name, in capitals or not, would be read as the keyword.
    const auto lower_case = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
    if (std::ranges::equal(claim, std::string_view("inconsistent"), {}, lower_case)) claim += " = 0";
    const std::string input = input_text(question, reader);
    if (is_member) return "# Proved: the polynomial vanishes on every solution.\n" + input + "implies: " + claim + "\n";
    return "# Proved: the polynomial is nonzero on some solution.\n" + input + "does not imply: " + claim + "\n";
}

}  // namespace rgbound_verify
