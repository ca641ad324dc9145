#pragma once

#include <span>

#include "fractions.h"
#include "statement.h"

// Version 7: what the outputs of a model determine locally. docs/certified-identifiability.md has the argument.
namespace rgbound_verify {

class Identifiability {
public:
    Identifiability(const Json& header, const Question& question, Reader& reader)
        : question_(question),
          reader_(reader),
          measured_(header.at("measured")),
          model_(*reader.component(question.only_input(), reader.ranking(header)), header, reader),
          jet_(model_, header, reader, true) {
        require_format(!measured_.empty() &&
                           all(list(measured_), [&](const Json& y) { return reader.notation.is_unknown(text_of(y)); }),
                       "only unknowns can be measured, and one must be");
        for (const std::string& name : reader.notation.names()) {
            Variable v = reader.variable(name);
            require_format(v.block >= 0 || (name != "pi" && name != "Pi" && name != "π"), "π is no free constant");
            if (v.block < 0) sought_.insert(v);
            if (v.block <= 0) continue;
            require(model_.equations.contains(v.symbol) || is_measured(v), "an input is not measured");
            if (!model_.equations.contains(v.symbol)) continue;
            require_format(model_.equations.at(v.symbol).leader.level - v.level <= 1000, "an order is too large");
            for (; model_.equation_for(v) == nullptr; ++v.level) sought_.insert(v);
        }
    }

    /// A rewritten system has lost the relations between its functions and their arguments, which change verdicts.
    bool is_about(const Json& expected) { return question_.is_about(expected, reader_) && !expected.contains("where"); }

    void check(const Json& line) {
        if (line.at("rule") == "symmetries") return symmetries(line);
        require_format(line.at("rule") == "rank", "the rule is unknown");
        rank(line);
    }

    std::string conclude(const Json& line) {
        std::string claims;
        for (const Json& entry : list(line.at("verdicts"))) {
            const Handle top = reader_.polynomial(entry.at("numerator"));
            const Handle bottom = reader_.polynomial(entry.at("denominator"));
            const Fraction f = values_.of(*top) * values_.of(*bottom).inverse();
            const bool is_identifiable = entry.at("identifiable").get<bool>();
            require(any(fields_, [&](const Field& field) { return !field.applied(f).is_zero(); }) != is_identifiable,
                    is_identifiable ? "a symmetry moves what is said to be identifiable" : "no symmetry moves it");
            require(!is_identifiable || any(spanned_, [&](const Variables& part) { return holds_only(f, part); }),
                    "no rank shows that it is identifiable");
            const std::string text = reader_.notation.text(*top);
            claims += is_identifiable ? "locally identifiable: " : "not identifiable: ";
            claims += *bottom == constant(1) ? text : "(" + text + ")/(" + reader_.notation.text(*bottom) + ")";
            claims += "\n";
        }
        return statement() + claims;
    }

private:
    using Variables = std::set<Variable>;

    /// Σ component·∂ by v, over constants and states v.
    struct Field {
        std::map<Variable, Fraction> components;
        Variable pivot;

        [[nodiscard]] Fraction at(Variable v) const { return components.contains(v) ? components.at(v) : Fraction(); }
        [[nodiscard]] Fraction applied(const Fraction& f) const {
            return derivative(f, [&](Variable v) { return at(v); });
        }
    };

    [[nodiscard]] bool is_measured(Variable v) const {
        return std::ranges::count(measured_, Json(reader_.notation.name(v))) > 0;
    }

    [[nodiscard]] Variable sought(const std::string& name) const {
        const Variable v = reader_.variable(name);
        require(sought_.contains(v), "a variable is no constant or state");
        return v;
    }

    Fraction rate(Variable v) { return values_.flow({polynomial_of(v)}); }

    /// Each field is zero on what is measured, and its bracket with the flow lies in the span of the fields.
    void symmetries(const Json& line) {
        const std::size_t first = fields_.size();
        for (const Json& entry : list(line.at("fields"))) {
            Field& field = fields_.emplace_back(Field{{}, sought(text_of(entry.at("pivot")))});
            for (const auto& [name, value] : entry.at("components").get_ref<const Json::object_t&>()) {
                const Polynomial& p = *reader_.polynomial(value);
                require(all(variables(p), [&](Variable v) { return model_.equation_for(v) == nullptr; }),
                        "a component holds a leader");
                field.components[sought(name)] = {p};
            }
        }
        for (const Field& field : std::span(fields_).subspan(first)) {
            for (const Json& y : measured_)
                require(field.applied(values_.of(*reader_.polynomial(y))).is_zero(), "a field moves an output");
            std::map<Variable, Fraction> rest;
            for (const Variable v : sought_) rest[v] = values_.flow(field.at(v)) + -field.applied(rate(v));
            for (const Field& other : fields_) {
                const Fraction multiple = -rest.at(other.pivot) * other.at(other.pivot).inverse();
                for (const auto& [v, component] : other.components) rest[v] = rest[v] + multiple * component;
            }
            require(all(rest, [](const auto& entry) { return entry.second.is_zero(); }),
                    "the bracket of a field with the flow is not in the span of the fields");
        }
    }

    /// In some constants and states, the gradients of derivatives that hold no others, and the fields, have all
    /// directions between them.
    void rank(const Json& line) {
        Variables part;
        for (const Json& name : list(line.at("variables"))) part.insert(sought(text_of(name)));
        std::size_t count = 0;
        Echelon gradients(jet_.field());
        for (const Json& name : list(line.at("derivatives"))) {
            const Variable y = reader_.variable(text_of(name));
            require(is_measured(y), "a derivative is not measured");
            const Residues gradient = jet_.gradient(y);
            require(std::ranges::includes(part, held_by(y)), "a derivative may hold another constant or state");
            Residues row;
            for (const Variable v : part) {
                const std::size_t column = jet_.gradient(v).size() - 1;
                row.push_back(column < gradient.size() ? gradient[column] : 0);
            }
            count += gradients.add(row) ? 1 : 0;
        }
        Echelon directions(jet_.field());
        for (const Field& field : fields_) {
            Residues row;
            for (const Variable v : part) row.push_back(jet_.value(field.at(v).numerator));
            count += directions.add(row) ? 1 : 0;
        }
        require(count == part.size(), "the ranks of the gradients and of the fields fall short");
        spanned_.push_back(part);
    }

    [[nodiscard]] Variables sought_in(const Fraction& f) const {
        Variables held = variables(f.numerator);
        Variables below;
        for (const auto& factor : f.denominator) below.merge(variables(factor.first));
        held.insert(below.begin(), below.end());
        const auto cancels = [&](Variable v) {
            return below.contains(v) && Field{{{v, {constant(1)}}}, v}.applied(f).is_zero();
        };
        std::erase_if(held, [&](Variable v) { return !sought_.contains(v) || cancels(v); });
        return held;
    }

    [[nodiscard]] bool holds_only(const Fraction& f, const Variables& part) const {
        return std::ranges::includes(part, sought_in(f));
    }

    /// All that a derivative can hold: with each order, also what the rates of those so far hold.
    Variables held_by(Variable derivative) {
        const Variable y = reader_.variable(reader_.notation.name(derivative));
        Variables held = sought_in(values_.of(y));
        Variables done;
        for (int level = y.level; level < derivative.level && done != held; ++level) {
            for (const Variable v : Variables(held)) {
                if (done.insert(v).second) held.merge(sought_in(rate(v)));
            }
        }
        return held;
    }

    std::string statement() {
        Json leaders = Json::array();
        std::string divisors;
        for (const auto& [symbol, equation] : model_.equations) {
            leaders.push_back(reader_.notation.text(polynomial_of(equation.leader)));
            if (!in_field(equation.initial) &&
                !question_.only_input().nonzero.contains(reader_.store(equation.initial)))
                divisors += reader_.notation.text(equation.initial) + " != 0  # it is divided by this\n";
        }
        return "# Proved: the verdicts below, for one experiment with generic constants, initial values and inputs.\n"
               "# Locally identifiable means that finitely many complex values agree with what is kept; otherwise "
               "infinitely many do.\n" +
               header_line("# The model is solved for", leaders) + input_text(question_, reader_) + divisors +
               header_line("keep", measured_);
    }

    const Question& question_;
    Reader& reader_;
    Json measured_;
    Model model_;
    Jet jet_;
    ModelValues values_{model_};
    Variables sought_;  ///< the constants and states
    std::vector<Field> fields_;
    /// In each, the fields span the kernel of the gradients of some derivatives that hold no other variables.
    std::vector<Variables> spanned_;
};

}  // namespace rgbound_verify
