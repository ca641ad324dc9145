#pragma once

#include "reader.h"

namespace rgbound_verify {

/// What the proof after a result with `forget` must be about: the components of that result, in which the forgotten
/// constants have become parameters below all unknowns.
inline Json with_forgotten_as_parameters(Json system, const Json& result) {
    for (const Json& name : list(result.at("forget"))) {
        require_format(std::erase(system["constants"].get_ref<Json::array_t&>(), name) > 0, "that is no constant");
        system["parameters"].push_back(name);
    }
    system.erase("equations");
    system["components"] = result.at("components");
    return system;
}

/// What the header of a certificate asks, and about which input.
struct Question {
    Json given;  ///< the `system` of the header
    bool is_union;
    bool is_of_model;  ///< whether the proof is that of version 5
    Json parts;        ///< the given system, or those of which it is the union
    Json keep;         ///< null unless it asks for an elimination
    Handle candidate;  ///< null unless it asks about membership
    Json claim;        ///< null unless it refutes a claimed decomposition
    Systems inputs;    ///< the parts, with p' = 0 for each parameter, and the candidate nonzero

    Question(const Json& header, Reader& reader)
        : given(header.at("system")),
          is_union(reader.has_version_2_key(given, "union")),
          is_of_model(header.at("certificate") == 5),
          parts(is_union ? given.at("union") : Json::array({given})),
          keep(reader.has_version_2_key(header, "keep") ? header.at("keep") : Json()),
          candidate(header.contains("member") ? reader.polynomial(header.at("member")) : nullptr),
          claim(header.at("certificate") == 4 ? header.at("claim") : Json()) {
        const auto is_unknown = [&](const Json& name) { return reader.notation.is_unknown(text_of(name)); };
        require_format(!eliminates() || (!keep.empty() && all(list(keep), is_unknown)), "only unknowns can be kept");
        require_format(all(given.at("parameters"), [&](const Json& p) { return keeps(p); }), "a parameter is not kept");
        require_format(candidate == nullptr || (!eliminates() && !is_union), "membership is asked of one system");
        require_format(
            header.at("certificate") != 4 || (claim.is_object() && candidate == nullptr && !eliminates() && !is_union),
            "version 4 refutes a claim about one system, and answers nothing else");
        for (const Json& part : list(parts)) {
            System input = reader.with_parameter_equations(reader.system(part), given);
            if (candidate != nullptr) input.add(candidate, false);
            inputs.insert(reader.store(input));
        }
    }

    [[nodiscard]] bool refutes() const { return !claim.is_null(); }
    [[nodiscard]] bool eliminates() const { return !keep.is_null(); }
    [[nodiscard]] bool is_conversion() const { return is_union && !eliminates(); }
    [[nodiscard]] bool keeps(const Json& name) const { return !eliminates() || std::ranges::count(keep, name) > 0; }

    /// For versions 6 and 7.
    [[nodiscard]] const System& only_input() const {
        require_format(!is_union && !eliminates() && candidate == nullptr,
                       "this version is about one system, and takes no `keep` or `member`");
        return **inputs.begin();
    }

    /// Whether the input is `expected`, a system or a list of components. Rankings may differ, since the ideal of a
    /// system does not depend on one.
    bool is_about(const Json& expected, Reader& reader) const {
        const bool is_system = expected.contains("equations");
        require_format(is_system || (is_union && expected.contains("components")),
                       "not a system, or not in the JSON that 'rgbound show --json' prints");
        const Notation notation = notation_of(expected);
        const auto agree = [&](const char* key) { return expected.at(key).get<Names>() == given.at(key).get<Names>(); };
        if (notation.names() != reader.notation.names() || !agree("constants")) return false;
        if (expected.at("independent") != given.at("independent")) return false;
        if (!is_union && !eliminates()) return agree("parameters") && reader.system(expected) == reader.system(given);
        // `convert` reads even a plain system as a component: its initials and separants, under its own ranking, are
        // not zero. `eliminate` does not.
        const bool is_read_as_components = !is_system || is_conversion();
        Systems theirs;
        for (const Json& entry : is_system ? Json::array({expected}) : expected.at("components")) {
            System part = reader.system(entry);
            if (is_read_as_components) part = *reader.component(part, reader.notation.ranking_of(notation));
            theirs.insert(reader.store(reader.with_parameter_equations(part, expected)));
        }
        return theirs == inputs;
    }
};

}  // namespace rgbound_verify
