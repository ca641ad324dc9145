#pragma once

#include "reader.h"

namespace rgbound_verify {

/// Of a list of names, one name, or null.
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

/// The components of a result, where the constants that it forgets are parameters below all unknowns.
inline Json with_forgotten_as_parameters(Json system, const Json& result) {
    for (const Json& name : list(result.at("forget"))) {
        require_format(std::erase(system["constants"].get_ref<Json::array_t&>(), name) > 0, "that is no constant");
        system["parameters"].push_back(name);
    }
    system.erase("equations");
    system["components"] = result.at("components");
    return system;
}

/// What a header asks, and of which input.
struct Question {
    Json given;
    bool is_union;
    Json parts;        ///< the given system, or those of which it is the union
    Json keep;         ///< null unless it asks for an elimination
    Handle candidate;  ///< null unless it asks about membership
    Systems inputs;    ///< the parts, with p' = 0 for each parameter, and the candidate nonzero

    Question(const Json& header, Reader& read)
        : given(header.at("system")),
          is_union(read.has_new(given, "union")),
          parts(is_union ? given.at("union") : Json::array({given})),
          keep(read.has_new(header, "keep") ? header.at("keep") : Json()),
          candidate(header.contains("member") ? read.polynomial(header.at("member")) : nullptr) {
        const auto is_unknown = [&](const Json& name) { return read.notation.is_unknown(text_of(name)); };
        require_format(keep.is_null() || (!keep.empty() && all(list(keep), is_unknown)), "only unknowns can be kept");
        require_format(all(given.at("parameters"), [&](const Json& p) { return keeps(p); }), "a parameter is not kept");
        require_format(candidate == nullptr || (keep.is_null() && !is_union), "membership is asked of one system");
        for (const Json& part : list(parts)) {
            System input = read.with_rates(read.system(part), given);
            if (candidate != nullptr) input.add(candidate, false);
            inputs.insert(read.store(input));
        }
    }

    [[nodiscard]] bool keeps(const Json& name) const { return keep.is_null() || std::ranges::count(keep, name) > 0; }

    /// The ideal of a system does not depend on its ranking. A union is compared with components, which do.
    bool is_about(const Json& expected, Reader& read) const {
        const bool is_system = expected.contains("equations");
        require_format(is_system || (is_union && expected.contains("components")),
                       "not a system, or not in the JSON that 'rgbound show --json' prints");
        const Notation notation = notation_of(expected);
        const auto agree = [&](const char* key) { return expected.at(key).get<Names>() == given.at(key).get<Names>(); };
        if (notation.names() != read.notation.names() || !agree("constants")) return false;
        if (expected.at("independent") != given.at("independent")) return false;
        if (!is_union && keep.is_null()) return agree("parameters") && read.system(expected) == read.system(given);
        Systems theirs;
        for (const Json& entry : is_system ? Json::array({expected}) : expected.at("components")) {
            System part = read.system(entry);
            if (is_union && (keep.is_null() || !is_system))
                part = *read.component(part, read.notation.ranking_of(notation));
            theirs.insert(read.store(read.with_rates(part, expected)));
        }
        return theirs == inputs;
    }

    /// As a system file, which has no way to write a union but in comments.
    std::string text(Reader& read) const {
        std::string file = read.notation.header();
        for (const char* key : {"constants", "parameters", "independent"}) file += header_line(key, given.at(key));
        file += header_line("keep", keep);
        // With no equation, the statement would be read as a mere decomposition.
        if (parts.size() == 1 && read.text(parts[0], "").empty() && candidate == nullptr) return file + "0 = 0\n";
        if (parts.size() == 1) return file + read.text(parts[0], "");
        file += "# The system has the solutions of these " + std::to_string(parts.size()) + " parts together.\n";
        for (const Json& part : parts) file += "# part:\n" + as_comment(read.text(part, ""));
        return file;
    }
};

}  // namespace rgbound_verify
