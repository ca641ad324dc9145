#pragma once

#include "reader.h"
#include "residues.h"

// A system that is solved for its leaders, and one of its solutions modulo a prime.
namespace rgbound_verify {

/// Each equation is linear in its leader, no unknown has two, and no initial vanishes on a solution. The *basis* is t,
/// the constants, and the derivatives that are no leader or derivative of one. All others are fractions in the basis.
struct Model {
    /// initial*leader + tail = 0
    struct Equation {
        Variable leader;
        Polynomial initial;
        Polynomial tail{};
    };
    std::map<int, Equation> equations;  ///< by the symbol of the leader
    std::set<Handle> nonzero;           ///< on each solution

    /// The system must have p' = 0 for each parameter. The line has the keys `ranking` and `nonzero`.
    Model(const System& system, const Json& line, Reader& reader) : nonzero(system.nonzero) {
        require_format(!reader.notation.is_partial(), "a model has one derivation");
        const auto is_nonzero = [&](Handle h) { return nonzero.contains(h) || always_holds(h, false); };
        for (const Json& entry : list(line.at("nonzero"))) {
            const Identity identity =
                check_identity({reader.polynomials(entry.at("left")), reader.polynomials(entry.at("right"))}, {});
            require(all(identity.right, is_nonzero), "a factor on the right is not known to be nonzero");
            nonzero.insert(identity.left.begin(), identity.left.end());
        }
        const Ranking ranking = reader.ranking(line);
        for (const Handle f : system.zero) {
            const auto [leader, degree] = ranking.rank(*f);
            require(degree == 1, "an equation of the model is not linear in its leader");
            const Equation equation{leader, initial(*f, ranking), substitute(*f, {{leader, 0}})};
            require(is_nonzero(reader.store(equation.initial)), "an initial of the model may vanish on a solution");
            require(equations.emplace(leader.symbol, equation).second, "two equations of the model lead one unknown");
        }
    }

    /// The equation of whose leader v is a derivative, of order 0 or more. Null for an element of the basis.
    [[nodiscard]] const Equation* equation_for(Variable v) const {
        const auto found = equations.find(v.symbol);
        return found != equations.end() && found->second.leader.level <= v.level ? &found->second : nullptr;
    }
};

/// All derivatives of a solution of a model, at one time and modulo a prime. The basis has the values of a point, and
/// the equations give the rest. What is not zero here is not zero as a fraction in the basis.
class Jet {
public:
    /// The line has the keys `modulus` and `point`. Gradients are by the derivatives in the basis, and perhaps by the
    /// constants too. It requires that no initial or inequation vanishes, so the model has a solution.
    Jet(const Model& model, const Json& line, const Reader& reader, bool by_constants = false)
        : model_(model),
          field_(integer_of(line.at("modulus"))),
          point_(reader.point(line)),
          by_constants_(by_constants) {
        for (const auto& entry : model.equations) at(entry.second.leader);
        require(all(model.nonzero, [&](Handle h) { return value(*h) != 0; }), "an inequation vanishes at the jet");
    }

    [[nodiscard]] const PrimeField& field() const { return field_; }
    Residue value(Variable v) { return at(v)[0]; }
    Residue value(const Polynomial& p) {
        return field_.value(p, [&](Variable v) { return value(v); });
    }
    /// A row for an Echelon. Each element of the basis has a column of its own, in no particular order.
    Residues gradient(Variable v) {
        const Dual& dual = at(v);
        return {dual.begin() + 1, dual.end()};
    }
    /// The variables that have been needed so far.
    [[nodiscard]] std::vector<Variable> met() const {
        std::vector<Variable> all;
        for (const auto& entry : known_) all.push_back(entry.first);
        return all;
    }

private:
    /// A value, and then its gradient.
    using Dual = Residues;
    /// The derivatives of something, from order 0 on.
    using Series = std::vector<Dual>;

    static Variable raised(Variable v, int times) { return {v.block, v.level + times, v.symbol}; }

    /// Each derivative waits for lower ones of the ranking. A stack holds them, since a chain of them may be long.
    const Dual& at(Variable wanted) {
        if (const auto found = known_.find(wanted); found != known_.end()) return found->second;
        for (std::vector<Variable> waiting{wanted}; !waiting.empty();) {
            const Variable v = waiting.back();
            const Model::Equation* const equation = model_.equation_for(v);
            std::vector<Variable> missing = equation == nullptr ? std::vector<Variable>() : needed_for(v, *equation);
            std::erase_if(missing, [&](Variable w) { return known_.contains(w); });
            waiting.insert(waiting.end(), missing.begin(), missing.end());
            if (!missing.empty()) continue;
            if (!known_.contains(v)) known_[v] = equation == nullptr ? from_point(v) : solved(v, *equation);
            waiting.pop_back();
        }
        return known_.at(wanted);
    }

    static std::vector<Variable> needed_for(Variable v, const Model::Equation& equation) {
        require_format(v.level < equation.leader.level + 10'000, "an order is too large");
        const int k = v.level - equation.leader.level;
        std::vector<Variable> needed;
        for (const Polynomial* part : {&equation.initial, &equation.tail}) {
            for (const Variable w : variables(*part)) needed.push_back(w.block > 0 ? raised(w, k) : w);
        }
        if (k > 0) needed.push_back(raised(v, -1));
        return needed;
    }

    Dual from_point(Variable v) {
        Dual dual{field_.value(v, point_)};
        if (v.block > 0 || (v.block < 0 && by_constants_)) field_.add_multiple(dual, 1, {1}, ++columns_);
        return dual;
    }

    /// Solves the derivative of the equation that is linear in v.
    Dual solved(Variable v, const Model::Equation& equation) {
        const auto k = static_cast<std::size_t>(v.level - equation.leader.level);
        Dual rest = derivative(equation.tail, k);
        for (std::size_t j = 1; j <= k; ++j)
            add_product(rest, binomial(k, j), derivative(equation.initial, j),
                        known_.at(raised(v, -static_cast<int>(j))));
        // The inverse of a + e is (a - e) over a^2, since e^2 = 0.
        Dual conjugate = derivative(equation.initial, 0);
        require(conjugate[0] != 0, "an initial of the model vanishes at the jet");
        conjugate[0] = field_.negative(conjugate[0]);
        Dual result;
        add_product(result, field_.inverse(field_.power(conjugate[0], 2)), rest, conjugate);
        return result;
    }

    Dual derivative(const Polynomial& p, std::size_t k) {
        Dual sum{0};
        for (const auto& [monomial, coefficient] : p)
            field_.add_multiple(sum, field_.of(coefficient), series(monomial, k)[k]);
        return sum;
    }

    /// Up to order k at least, by Leibniz's rule for two halves of the monomial.
    const Series& series(const Monomial& monomial, std::size_t k) {
        Series& found = series_[monomial];
        while (found.size() <= k) {
            const std::size_t n = found.size();
            if (monomial.empty() || (monomial.size() == 1 && monomial[0].exponent == 1)) {
                found.push_back(monomial.empty() ? Dual{n == 0 ? 1U : 0U} : derivative(monomial[0].variable, n));
                continue;
            }
            const auto middle = monomial.begin() + (std::ssize(monomial) >> 1);
            Monomial a(monomial.begin(), middle);
            Monomial b(middle, monomial.end());
            if (a.empty()) b[0].exponent -= a.emplace_back(Power{b[0].variable, b[0].exponent >> 1U}).exponent;
            const Series& left = series(a, n);
            const Series& right = series(b, n);
            found.emplace_back();
            for (std::size_t j = 0; j <= n; ++j) add_product(found.back(), binomial(n, j), left[j], right[n - j]);
        }
        return found;
    }

    [[nodiscard]] Dual derivative(Variable v, std::size_t k) const {
        if (v.block > 0 || k == 0) return known_.at(raised(v, static_cast<int>(k)));
        return {v.block == 0 && k == 1 ? 1U : 0U};
    }

    /// Adds c*a*b.
    void add_product(Dual& sum, Residue c, const Dual& a, const Dual& b) const {
        field_.add_multiple(sum, field_.product(c, a[0]), b);
        field_.add_multiple(sum, field_.product(c, b[0]), {a.begin() + 1, a.end()}, 1);
    }

    Residue binomial(std::size_t n, std::size_t j) {
        while (pascal_.size() <= n) {
            Residues row = pascal_.back();
            field_.add_multiple(row, 1, pascal_.back(), 1);
            pascal_.push_back(std::move(row));
        }
        return pascal_[n][j];
    }

    const Model& model_;
    PrimeField field_;
    Point point_;
    bool by_constants_;
    std::size_t columns_ = 0;
    std::map<Variable, Dual> known_;
    std::map<Monomial, Series> series_;
    std::vector<Residues> pascal_{Residues{1}};
};

}  // namespace rgbound_verify
