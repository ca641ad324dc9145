#pragma once

#include <nlohmann/json.hpp>

#include "notation.h"
#include "rules.h"

// From the JSON of a certificate to polynomials and systems.
namespace rgbound_verify {

using Json = nlohmann::json;
using Id = std::uint64_t;
using Names = std::set<std::string>;
using Systems = std::set<const System*>;

inline const std::string& text_of(const Json& value) { return value.get_ref<const std::string&>(); }
inline const Json::array_t& list(const Json& value) { return value.get_ref<const Json::array_t&>(); }

inline Integer integer_of(const Json& value) {
    Scanner scanner(text_of(value));
    const int sign = scanner.take("-") ? -1 : 1;
    const Integer magnitude = scanner.integer();
    scanner.finish();
    return sign * magnitude;
}

inline Id id_of(const Json& value) {
    require_format(value.is_number_unsigned(), "an id is not a natural number");
    return value.get<Id>();
}

template <class Value>
const Value& cited(const std::map<Id, Value>& defined, const Json& id) {
    require(defined.contains(id_of(id)), "an id is not that of an earlier line of the right kind");
    return defined.at(id_of(id));
}

/// The ranking is completed here, and nowhere else: the parameters that it leaves out form a lowest block.
inline Notation notation_of(const Json& system) {
    const Json& independent = system.at("independent");
    require_format(!independent.is_array() || independent.size() > 1, "a list of independent variables needs two");
    Notation notation(text_of(system.at("ranking")), independent.is_array());
    Names parameters;
    for (const Json& name : list(system.at("parameters"))) {
        require_format(parameters.insert(text_of(name)).second, "a parameter is declared twice");
        if (!notation.declares(text_of(name))) notation.declare(text_of(name), 1);
    }
    require_format(!independent.is_object(), "the independent variables are not a name, a list or null");
    for (const Json& name : independent) notation.declare(text_of(name), 0);
    for (const Json& name : list(system.at("constants"))) notation.declare(text_of(name), -1);
    return notation;
}

/// Reads the values in the lines. Equal polynomials, and equal systems, are stored once and compared by address.
struct Reader {
    Notation notation;
    bool is_version_2;             ///< or later
    std::map<Id, Handle> named{};  ///< by `polynomial` lines
    std::set<Polynomial> stored_polynomials{};
    std::set<System> stored_systems{};
    std::map<std::pair<Handle, Operator>, Handle> derivatives{};

    /// Version 1 ignores these keys, like any other that it does not know.
    [[nodiscard]] bool has_version_2_key(const Json& in, const char* key) const {
        return is_version_2 && in.contains(key);
    }

    /// The ranking that the line names, or else that of the header.
    [[nodiscard]] Ranking ranking(const Json& line = {}) const {
        if (!has_version_2_key(line, "ranking")) return notation.ranking_of(notation);
        return notation.ranking_of({text_of(line.at("ranking")), notation.is_partial()});
    }

    Handle store(Polynomial p) { return &*stored_polynomials.insert(std::move(p)).first; }
    const System* store(System system) { return &*stored_systems.insert(std::move(system)).first; }

    Handle differentiated(Handle p, const Operator& delta) {
        Handle& result = derivatives[{p, delta}];
        if (result == nullptr) result = store(derivative(*p, delta));
        return result;
    }

    Handle polynomial(const Json& value) {
        return value.is_string() ? store(notation.polynomial(text_of(value))) : cited(named, value);
    }

    Handles polynomials(const Json& values) {
        Handles result;
        for (const Json& value : list(values)) result.push_back(polynomial(value));
        return result;
    }

    Multiple multiple(const Json& pair) {
        require_format(list(pair).size() == 2, "a multiple is not a cofactor and a polynomial");
        return {notation.polynomial(text_of(pair[0])), polynomial(pair[1])};
    }

    std::vector<Multiple> multiples(const Json& pairs) {
        std::vector<Multiple> result;
        for (const Json& pair : list(pairs)) result.push_back(multiple(pair));
        return result;
    }

    [[nodiscard]] Variable variable(std::string_view text) const {
        Scanner scanner(text);
        const Variable v = notation.variable(scanner);
        scanner.finish();
        return v;
    }

    [[nodiscard]] Point point(const Json& line) const { return integers(line.at("point")); }
    [[nodiscard]] Point integers(const Json& object) const {
        Point result;
        for (const auto& [name, value] : object.get_ref<const Json::object_t&>())
            result[variable(name)] = integer_of(value);
        return result;
    }

    System system(const Json& object) {
        System result;
        for (const Handle f : polynomials(object.at("equations"))) result.add(f, true);
        for (const Handle h : polynomials(object.at("inequations"))) result.add(h, false);
        return result;
    }

    /// Adds δp = 0 for each parameter p of `declared`, and each derivation δ.
    System with_parameter_equations(System system, const Json& declared) {
        for (const Json& p : list(declared.at("parameters"))) {
            for (const Operator& delta : notation.derivations()) system.add(differentiated(polynomial(p), delta), true);
        }
        return system;
    }

    /// What a component stands for: its initials and separants are inequations too.
    const System* component(System conditions, const Ranking& ranking) {
        for (const Handle f : conditions.zero) {
            conditions.add(store(initial(*f, ranking)), false);
            conditions.add(store(separant(*f, ranking)), false);
        }
        return store(std::move(conditions));
    }

    /// Written from what was read, so that the statement cannot differ from what was checked.
    std::string text(const Json& object, const std::string& indent) {
        return text(polynomials(object.at("equations")), polynomials(object.at("inequations")), indent);
    }

    [[nodiscard]] std::string text(const Handles& equations, const Handles& inequations,
                                   const std::string& indent) const {
        std::string lines;
        for (const Handle f : equations) lines += indent + notation.text(*f) + " = 0\n";
        for (const Handle h : inequations) lines += indent + notation.text(*h) + " != 0\n";
        return lines;
    }
};

}  // namespace rgbound_verify
