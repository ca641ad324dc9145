#include "prove/chains.h"

#include "prove/points.h"
#include "prove/remainders.h"
#include "rgbound/algebra/factor.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/terms.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/chains/regular_chain.h"
#include "rgbound/differential/rank.h"
#include "rgbound/differential/units.h"

namespace rgbound::certificate {

/// The conditions of a regular system that exclude some solution of its equations. A proof needs none of the others.
struct Exclusions {
    Polynomials of_equations;  ///< initials and separants; a proof may need their powers
    Polynomials inequations;
};

namespace {

/// The number of solutions of the chains over the field of their non-leaders.
Polynomial total_degree(const std::vector<Chain>& chains) {
    Polynomial degree;
    for (const Chain& chain : chains) degree = degree + degree_of(chain);
    return degree;
}

/// `left` is the number of solutions of the whole system, counted as by `total_degree`.
Exclusions exclusions_of(const Component& regular, const Polynomial& left, Context& context) {
    Exclusions exclusions;
    Polynomials lower;
    std::vector<Chain> chains{{}};
    for (const Polynomial& f : regular.equations) {
        const Polynomial with_all_roots = total_degree(chains) * degree_of(Polynomials{f});
        lower.push_back(f);
        chains = saturate(lower, {}, context);
        if (total_degree(chains) != with_all_roots)
            exclusions.of_equations = set_union(exclusions.of_equations, initials_and_separants({f}));
        if (chains.empty()) break;
    }
    for (const Polynomial& h : regular.inequations) {
        if (total_degree(chains) == left) break;
        std::vector<Chain> kept;
        for (const Chain& chain : chains) {
            for (ChainPart& part : regularize(h, chain, context)) {
                if (!part.vanishes) kept.push_back(std::move(part.chain));
            }
        }
        if (total_degree(kept) != total_degree(chains)) exclusions.inequations.push_back(h);
        chains = std::move(kept);
    }
    return exclusions;
}

}  // namespace

/// Writes one ChainProofs::cover. It splits on each element of the first chain. The case in which all are zero ends at
/// that chain, and the other cases go on with the next. Computing with regular chains shows which cases are empty, but
/// is no proof: for that it adds remainders to the evidence.
class ChainProofs::CoverWriter {
public:
    CoverWriter(ChainProofs& proofs, const Component& regular, const std::vector<Component>& chains)
        : proofs_(proofs), context_(proofs.context_), regular_(regular), chains_(chains) {}

    void write() {
        std::vector<Part> parts;
        for (const Component& chain : chains_) parts.push_back({chain.equations, &chain});
        if (!parts.empty()) proofs_.is_coherent(regular_);
        write_cover(proofs_.lines_, evidence_, regular_, !parts.empty(), [&](Case& whole) {
            if (!parts.empty()) return resolve(whole, {}, parts);
            // The proof runs from the last remainder, 0, back to 1. In that direction it multiplies by the contents
            // that were split off, and never divides by them. So it holds at every solution, and needs no generic
            // cover.
            show_zero(1, regular_.equations, {});
            whole.close(std::nullopt);
        });
    }

    /// For a system without a solution: the identities that lead to 1 = 0.
    std::vector<Identity> refutation() {
        show_zero(1, regular_.equations, {});
        return evidence_.identities;
    }

private:
    /// Some of the primes of one chain.
    struct Part {
        Chain chain;
        const Component* origin;
        bool in_case = true;  ///< whether these primes satisfy what the open case assumes
    };

    /// `parts` are the primes on which no element of `assumed` vanishes.
    void resolve(Case& where, const Polynomials& assumed, std::vector<Part> parts) {
        const Component& target = *parts.front().origin;
        std::erase_if(parts, [&](const Part& part) { return part.origin == &target; });
        Polynomials divisors = regular_.equations;
        for (std::size_t i = 0; i < std::min(divisors.size(), target.equations.size()); ++i) {
            const Polynomial& f = target.equations[i];
            std::vector<Part> nonzero = take_nonzero(f, parts);
            if (std::any_of(nonzero.begin(), nonzero.end(), [](const Part& part) { return part.in_case; })) {
                for (Part& part : nonzero) part.in_case = true;
                Case other = where.split({f, false});
                resolve(other, with(assumed, f), std::move(nonzero));
            } else if (f != divisors[i]) {
                show_zero(f, divisors, assumed);
            }
            divisors[i] = f;
        }
        for (const Polynomial& h : target.inequations) proofs_.show_nonzero(where, h, target.equations);
        where.close(target);
    }

    /// Splits the parts by f, and returns those on which it is nonzero. They also stay in `parts`, marked as outside
    /// the case, which goes on with f = 0.
    std::vector<Part> take_nonzero(const Polynomial& f, std::vector<Part>& parts) {
        std::vector<Part> nonzero;
        for (const Part& whole : std::exchange(parts, {})) {
            for (const ChainPart& part : regularize(f, whole.chain, context_)) {
                parts.push_back({part.chain, whole.origin, whole.in_case && part.vanishes});
                if (!part.vanishes) nonzero.push_back({part.chain, whole.origin, whole.in_case});
            }
        }
        return nonzero;
    }

    /// Adds evidence that p = 0: it multiplies p by polynomials known to be nonzero until the remainder is zero. An
    /// initial or separant may be needed several times, but no more often than the equations have solutions.
    void show_zero(Polynomial p, const Polynomials& divisors, const Polynomials& assumed) {
        const auto multiply_by = [&](const Polynomials& factors) {
            for (const Polynomial& h : factors) {
                if (!p.is_zero()) p = remainder_of_product(p, h, divisors);
            }
        };
        multiply_by({1});
        multiply_by(assumed);
        if (p.is_zero()) return;
        multiply_by(exclusions().inequations);
        for (Polynomial round; !p.is_zero() && round != degree_of(regular_.equations); round = round + 1) {
            multiply_by(exclusions().of_equations);
        }
    }

    Polynomial remainder_of_product(const Polynomial& a, const Polynomial& b, const Polynomials& divisors) {
        context_.budget.spend_on_product(a, b);
        // Scaling by less than the whole initial could cancel the very power that is to annihilate the remainder.
        Workspace literal{.strategy = Strategy::paper, .budget = context_.budget};
        const Reduction reduction = algebraic_remainder(a * b, divisors, literal);
        context_.budget = literal.budget;
        evidence_.add(Identity{{a, b}, {reduction.dividend}});
        evidence_.add(reduction, proofs_.lines_.ring());
        const Polynomial& r = reduction.remainder();
        if (r.is_zero()) return r;
        const std::vector<Variable> led = leaders(divisors);
        const Polynomial content = content_outside(r, [&](Variable v) { return std::ranges::count(led, v) > 0; });
        Polynomial primitive = divide_exactly(r, content);
        evidence_.add(Identity{{r}, {content, primitive}});
        return primitive;
    }

    const Exclusions& exclusions() {
        if (exclusions_) return *exclusions_;
        Polynomial left;
        for (const Component& chain : chains_) left = left + degree_of(chain.equations);
        return exclusions_.emplace(exclusions_of(regular_, left, context_));
    }

    ChainProofs& proofs_;
    Context& context_;
    const Component& regular_;
    const std::vector<Component>& chains_;
    Evidence evidence_;
    std::optional<Exclusions> exclusions_;
};

void ChainProofs::cover(const Component& regular, const std::vector<Component>& chains) {
    if (chains.size() != 1 || chains.front() != regular) CoverWriter(*this, regular, chains).write();
}

void ChainProofs::lies_in(const Component& chain, const Component& target) {
    if (chain == target) return;
    is_coherent(chain);
    const Polynomials& T = chain.equations;
    Evidence evidence;
    Remainders remainders(T, lines_.ring(), evidence, context_);
    write_cover(lines_, evidence, chain, true, [&](Case& whole) {
        for (const Polynomial& h : target.inequations) {
            show_nonzero(whole, is_partially_reduced(h, T, lines_.ring()) ? h : remainders.of(h).value, T);
        }
        for (const Polynomial& f : target.equations) {
            if (contains(T, f)) continue;
            for (const Polynomial& h : remainders.of(f).multipliers) show_nonzero(whole, h, T);
        }
        whole.close(target);
    });
}

void ChainProofs::is_characteristic(const Component& chain) {
    is_coherent(chain);
    Texts units;
    for (const Polynomial& h : chain.inequations) {
        const Polynomials elements = elements_under(h, chain.equations);
        if (!elements.empty()) units.push_back(std::to_string(bezout(h, elements)));
    }
    lines_.write("characteristic", {{"system", std::to_string(lines_.system(chain))}, {"units", array(units)}});
}

void ChainProofs::is_coherent(const Component& regular) {
    const std::vector<CriticalPair> pairs = critical_pairs(regular.equations, lines_.ring());
    if (pairs.empty() || !coherent_.insert(regular).second) return;
    Texts proofs;
    for (const CriticalPair& pair : pairs) {
        proofs.push_back(object(
            {{"left", lines_.cite(pair.f)}, {"right", lines_.cite(pair.g)}, {"steps", array(agree(pair, regular))}}));
    }
    lines_.write("coherent", {{"system", std::to_string(lines_.system(regular))}, {"pairs", array(proofs)}});
}

Texts ChainProofs::agree(const CriticalPair& pair, const Component& regular) {
    const Ring& ring = lines_.ring();
    Polynomials lower = regular.equations;
    std::erase_if(lower, [&](const Polynomial& a) { return a.main_variable() > pair.common; });
    const Reduction delta = delta_polynomial(pair, ring, context_);
    const Reduction reduction = differential_remainder(delta.remainder(), lower, ring, context_);

    Evidence evidence;
    evidence.add(delta, ring);
    evidence.derivatives.clear();  // φg is given
    evidence.add(reduction, ring);
    Polynomials initials{delta.steps.front().divisor.initial()};
    for (const ReductionStep& step : reduction.steps) insert(initials, step.divisor.initial());
    for (const Polynomial& h : initials) evidence.add(factor_over_field(h, context_));
    if (!reduction.remainder().is_zero()) {
        // Modulo equations that are no regular chain, a remainder may vanish without being zero.
        const Component empty{lower, with(regular.inequations, reduction.remainder())};
        for (Identity& identity : CoverWriter(*this, empty, {}).refutation()) evidence.add(std::move(identity));
    }
    Texts steps;
    const Component denial{with(lower, delta.steps.front().divisor), with(regular.inequations, delta.dividend)};
    Case(lines_, evidence, steps, denial).close(std::nullopt);
    return steps;
}

Id ChainProofs::bezout(const Polynomial& p, const Polynomials& elements) {
    Id& id = bezouts_[{p, elements}];
    if (id == 0) id = write_bezout(lines_, p, elements, context_);
    return id;
}

void ChainProofs::show_nonzero(Case& where, const Polynomial& p, const Polynomials& T) {
    if (where.follows({p, false})) return;
    const Polynomials elements = elements_under(p, T);
    where.use_unit(p, elements, bezout(p, elements));
}

}  // namespace rgbound::certificate
