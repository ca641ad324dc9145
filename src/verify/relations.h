#pragma once

#include "factor_degrees.h"
#include "model.h"
#include "statement.h"
#include "substitution.h"

// Version 5: the relations of a model hold, by substitution, and none is missing, by a minor and their irreducibility.
namespace rgbound_verify {

/// The coefficients of f in v, at a point modulo a prime.
inline Residues image_in(const Power& v, const Polynomial& f, const PrimeField& field, const auto& value_of) {
    Residues image(std::size_t{v.exponent} + 1);
    for (const auto& [monomial, coefficient] : f) {
        Residue term = 1;
        std::uint32_t degree = 0;
        for (const auto& [w, exponent] : monomial) {
            if (w == v.variable) {
                degree = exponent;
            } else {
                term = field.product(term, field.power(value_of(w), exponent));
            }
        }
        image[degree] = field.product(term, field.of(coefficient), image[degree]);
    }
    return image;
}

/// The value of such an image at x, and that of its derivative.
inline std::pair<Residue, Residue> value_and_slope(const Residues& image, Residue x, const PrimeField& field) {
    Residue value = 0;
    Residue slope = 0;
    for (auto c = image.rbegin(); c != image.rend(); ++c) {
        slope = field.product(slope, x, value);
        value = field.product(value, x, *c);
    }
    return {value, slope};
}

class ModelRelations {
public:
    /// The line is that of the rule `model`.
    ModelRelations(const Question& question, const Json& line, Reader& reader)
        : question_(question), reader_(reader), model_(input_of(question), line, reader) {}

    /// The rule `value`. The fraction must solve an equation that is linear in the variable, and so is its value.
    void add_value(const Json& line) {
        const Variable v = reader_.variable(text_of(line.at("of")));
        const Model::Equation* const equation = model_.equation_for(v);
        require(equation != nullptr && !values_.contains(v), "that is in the basis, or has a value already");
        const Replacement value{v, reader_.polynomial(line.at("numerator")),
                                reader_.polynomial(line.at("denominator"))};
        const auto is_in_basis = [&](Variable w) { return model_.equation_for(w) == nullptr; };
        require(all(variables(*value.numerator), is_in_basis) && all(variables(*value.denominator), is_in_basis),
                "the value is not a fraction in the basis");
        require(!value.denominator->empty(), "the denominator is zero");
        values_.emplace(v, std::pair(values_.size(), value));
        require(vanishes(v == equation->leader ? product(equation->initial, polynomial_of(v), equation->tail)
                                               : derivative(equation_of({v.block, v.level - 1, v.symbol}), {})),
                "the value does not solve its equation");
    }

    /// Checks the result, and returns the statement.
    std::string conclude(const Json& line) {
        require_format(line.at("form") == "characteristic" && list(line.at("components")).size() == 1,
                       "the relations of a model are one characteristic set");
        const Handles equations = reader_.polynomials(line.at("components")[0].at("equations"));
        const Handles inequations = reader_.polynomials(line.at("components")[0].at("inequations"));
        const auto is_in_kept = [&](Handle p) { return all(variables(*p), [&](Variable v) { return is_kept(v); }); };
        require(all(equations, is_in_kept) && all(inequations, is_in_kept), "an unknown is not eliminated");
        const Ranking ranking = reader_.ranking();
        check_characteristic({{equations.begin(), equations.end()}, {}}, {}, ranking);
        for (const Handle f : equations) ranked_.emplace(ranking.rank(*f), f);

        Jet jet(model_, line, reader_);
        require_independent(jet);
        require_regular(inequations, jet);
        const bool is_prime = line.at("prime").get<bool>();
        require(!is_prime || is_tower(line.at("images")), "a relation is not proved irreducible");
        for (const Handle f : equations) require(vanishes(*f), "a relation does not vanish on the model");
        return relations_statement(question_, is_prime, equations, inequations, reader_);
    }

private:
    static const System& input_of(const Question& question) {
        require_format(question.eliminates() && question.inputs.size() == 1, "version 5 eliminates in one system");
        return **question.inputs.begin();
    }

    [[nodiscard]] bool is_kept(Variable v) const { return v.block <= 0 || question_.keeps(reader_.notation.name(v)); }

    /// denominator*v - numerator
    [[nodiscard]] Polynomial equation_of(Variable v) const {
        require(values_.contains(v), "the derivative below has no value");
        const Replacement& value = values_.at(v).second;
        return product(*value.denominator, polynomial_of(v), product(*value.numerator, constant(-1)));
    }

    /// The values are put in in the order of their lines.
    [[nodiscard]] bool vanishes(const Polynomial& p) const {
        std::vector<Replacement> used;
        for (const Variable v : variables(p)) {
            if (values_.contains(v)) used.push_back(values_.at(v).second);
        }
        std::ranges::sort(used, {}, [&](const Replacement& value) { return values_.at(value.variable).first; });
        return Substitution::gives_zero(p, used);
    }

    /// The derivatives that the relations leave free must have independent gradients. Those of an unknown without a
    /// relation are without end, but a dependence would show by the order `states`.
    void require_independent(Jet& jet) const {
        Echelon gradients(jet.field());
        const auto require_new = [&](Variable v) {
            require(gradients.add(jet.gradient(v)), "the free derivatives are not proved independent");
        };
        std::map<int, Variable> leaders;
        for (const auto& entry : ranked_) leaders.emplace(entry.first.variable.symbol, entry.first.variable);
        std::vector<Variable> unled;
        for (const std::string& name : question_.keep.get<Names>()) {
            Variable v = reader_.variable(name);
            if (!leaders.contains(v.symbol)) require_new(unled.emplace_back(v));
            for (; leaders.contains(v.symbol) && v.level < leaders.at(v.symbol).level; ++v.level) require_new(v);
        }
        std::map<int, int> highest;  // the order of the leader, or of the last derivative of an input that is met
        for (const Variable v : jet.met()) {
            const Model::Equation* const equation = model_.equation_for(v);
            if (equation == nullptr || v == equation->leader) highest[v.symbol] = reader_.notation.order(v);
        }
        std::int64_t states = 0;
        for (const auto& entry : highest) states += entry.second;
        for (std::int64_t order = 1; order <= states; ++order) {
            for (Variable& v : unled) require_new(v = derived(v, {}));
        }
    }

    void require_regular(const Handles& inequations, Jet& jet) const {
        const auto value_of = [&](Variable v) { return jet.value(v); };
        for (const auto& [rank, f] : ranked_) {
            const Residues image = image_in(rank, *f, jet.field(), value_of);
            require(image.back() != 0 && value_and_slope(image, jet.value(rank.variable), jet.field()).second != 0,
                    "an initial or separant of the relations vanishes at the jet");
        }
        require(all(inequations, [&](Handle h) { return jet.value(*h) != 0; }),
                "an inequation of the relations vanishes at the jet");
    }

    /// Whether each relation is irreducible over the field of the lower ones. A factor would have an image of its
    /// degree at each simple zero of the lower nonlinear relations, modulo a prime, where the initial is not zero.
    [[nodiscard]] bool is_tower(const Json& images) const {
        std::map<Handle, std::set<std::size_t>> excluded;  // degrees that no factor has
        for (const Json& entry : list(images)) {
            const PrimeField field(integer_of(entry.at("modulus")));
            const Point point = reader_.point(entry);
            const auto value_of = [&](Variable v) { return field.value(v, point); };
            for (const auto& [rank, f] : ranked_) {
                if (rank.exponent == 1) continue;
                const Residues image = image_in(rank, *f, field, value_of);
                if (image.back() == 0) break;
                const std::set<std::size_t> possible = divisor_degrees(image, field);
                for (std::size_t d = 1; d < rank.exponent; ++d) {
                    if (!possible.contains(d)) excluded[f].insert(d);
                }
                const auto [value, slope] = value_and_slope(image, value_of(rank.variable), field);
                if (value != 0 || slope == 0) break;
            }
        }
        return all(ranked_,
                   [&](const auto& entry) { return excluded[entry.second].size() + 1 == entry.first.exponent; });
    }

    const Question& question_;
    Reader& reader_;
    Model model_;
    std::map<Variable, std::pair<std::size_t, Replacement>> values_;  ///< each with its number
    std::map<Power, Handle> ranked_;                                  ///< the relations, lowest first
};

}  // namespace rgbound_verify
