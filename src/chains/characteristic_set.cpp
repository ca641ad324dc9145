#include "rgbound/chains/characteristic_set.h"

#include <algorithm>

#include "chains/high_order.h"
#include "chains/invariants.h"
#include "rgbound/algebra/factor.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/chains/detail/absorption.h"
#include "rgbound/chains/images.h"
#include "rgbound/differential/free.h"
#include "rgbound/differential/rank.h"
#include "rgbound/differential/text.h"
#include "rgbound/differential/units.h"

namespace rgbound {
namespace {

Polynomial full_remainder_of(const Polynomial& p, const Chain& T, const Ring& ring, Context& context) {
    const Override no_quotients(context.witnesses, false);
    return differential_remainder(p, T, ring, context).remainder();
}

/// The same up to a factor that is no zero divisor, for a T that is known to be coherent.
Polynomial quick_remainder_of(const Polynomial& p, const Chain& T, const Ring& ring, Context& context) {
    const Override no_quotients(context.witnesses, false);
    return quick_remainder(p, T, ring, context).reduction.remainder();
}

bool is_nonzero_at(std::optional<Point>& point, const Polynomial& p) { return point && point->value(p) != 0; }

/// Whether [outer]:H^∞ ⊂ [inner]:H^∞ follows from `inner` solving the equations and inequations of `outer`.
bool evidently_lies_in(const Chain& inner, std::optional<Point>& point, const Component& outer, const Ring& ring,
                       Context& context) {
    if (ring.is_ordinary() && outer.equations.size() > inner.size()) return false;
    if (std::ranges::any_of(outer.equations, [&](const Polynomial& p) { return is_nonzero_at(point, p); }))
        return false;
    const auto is_unit = [&](const Polynomial& h) {
        return std::ranges::none_of(split_by(h, inner, ring, context), &ChainPart::vanishes);
    };
    const Polynomials& H = outer.inequations;
    // If one vanishes at the point, the exact test would most likely fail. To answer false is always safe.
    if (point && !std::ranges::all_of(H, [&](const Polynomial& h) { return is_nonzero_at(point, h); })) return false;
    return std::ranges::all_of(H, is_unit) && std::ranges::all_of(outer.equations, [&](const Polynomial& p) {
               return vanishes_on(p, inner, ring, context);
           });
}

}  // namespace

RegularSystem::RegularSystem(Component component, const Ring& ring) : component_(std::move(component)) {
    Polynomials& A = component_.equations;
    std::ranges::sort(A);
    expect(is_weak_d_triangular(A, ring), ring.is_ordinary() ? "its equations do not have distinct leading unknowns"
                                                             : "one of its leaders is a derivative of another");
    expect(is_autoreduced(A, ring), "its equations are not reduced with respect to each other");
    for (const Polynomial& h : component_.inequations) {
        expect(is_partially_reduced(h, A, ring), "an inequation holds a proper derivative of a leader");
    }
}

CharacteristicSet CharacteristicSet::from(const Polynomials& equations, const Ring& ring, Context& context) {
    const ArithmeticScope scope(context);
    const WeakDTriangularSet given(equations, ring);
    Chain T;
    for (const Polynomial& p : given.elements()) {
        const Polynomial r = full_remainder_of(p, T, ring, context);
        const auto refuse = [&](const std::string& part, const std::string& fault) {
            std::string message = "the ";
            message.append(part).append(" of ").append(to_text(p, ring)).append(" is ").append(fault);
            return PreconditionError(message.append(" modulo the equations"));
        };
        if (rank(r) != rank(p)) throw refuse("initial", "zero");
        if (!is_regular(r.initial(), T, context)) throw refuse("initial", "a zero divisor");
        T.push_back(r);
        if (r.degree() > 1 && !is_chain(T, context)) throw refuse("separant", "a zero divisor");
    }
    if (const std::optional<CriticalPair> pair = incoherent_pair(T, ring, context)) {
        throw PreconditionError("the equations are not coherent: they give " + variable_text(pair->common, ring) +
                                " two values");
    }
    return {canonical_form(T, context), ring};
}

CharacteristicSet::CharacteristicSet(Chain canonical, const Ring& ring) : elements_(std::move(canonical)) {
    expect(std::ranges::is_sorted(elements_) && is_autoreduced(elements_, ring),
           "a characteristic set must be autoreduced, and given by increasing rank");
}

Component CharacteristicSet::component(Context& context) const {
    const ArithmeticScope scope(context);
    return {elements_, factors_of(initials_and_separants(elements_), context)};
}

std::vector<CharacteristicSet> characteristic_sets(const RegularSystem& system, const Ring& ring, Context& context) {
    const ArithmeticScope scope(context);
    std::vector<CharacteristicSet> sets;
    for (const Chain& T : saturate(system.component().equations, system.component().inequations, context)) {
        for (const Chain& part : context.simplifies() ? split_factors(T, context) : std::vector<Chain>{T}) {
            sets.emplace_back(canonical_form(part, context), ring);
        }
    }
    return sets;
}

std::optional<CriticalPair> incoherent_pair(const Chain& T, const Ring& ring, Context& context) {
    const Override no_quotients(context.witnesses, false);
    for (const CriticalPair& pair : critical_pairs(T, ring)) {
        if (!full_remainder_of(delta_polynomial(pair, ring, context).remainder(), T, ring, context).is_zero())
            return pair;
    }
    return std::nullopt;
}

bool has_solution(const RegularSystem& system, Context& context) {
    return !saturate(system.component().equations, system.component().inequations, context).empty();
}

bool vanishes_on(const Polynomial& p, const Chain& T, const Ring& ring, Context& context) {
    const ArithmeticScope scope(context);
    if (contains(T, p)) return true;
    if (is_reduced(p, T, ring)) return p.is_zero();
    // A derivative at a point costs the cube of its order, so for high orders the exact test is quicker.
    constexpr std::size_t highest_order = 32;
    std::optional<Point> point;
    if (order_sum(max_orders({{&p, 1}}, ring)) <= highest_order * T.size()) point = Point::on(T, ring);
    return !is_nonzero_at(point, p) && quick_remainder_of(p, T, ring, context).is_zero();
}

bool vanishes_on(const Polynomial& p, const RegularSystem& system, const Ring& ring, Context& context) {
    const ArithmeticScope scope(context);
    return std::ranges::all_of(saturate(system.component().equations, system.component().inequations, context),
                               [&](const Chain& T) { return vanishes_on(p, T, ring, context); });
}

std::vector<ChainPart> split_by(const Polynomial& p, const Chain& T, const Ring& ring, Context& context) {
    const ArithmeticScope scope(context);
    if (contains(T, p)) return {{T, true}};
    if (is_partially_reduced(p, T, ring)) return regularize(p, T, context);
    if (degree_of(T).is_one()) return {{T, vanishes_on(p, T, ring, context)}};
    return regularize(quick_remainder_of(p, T, ring, context), T, context);
}

Sifted sift(const Chain& T, const Component& conditions, const Ring& ring, Context& context) {
    const ArithmeticScope scope(context);
    return sift(T, conditions.equations, conditions.inequations,
                [&](const Polynomial& p, const Chain& part) { return split_by(p, part, ring, context); });
}

bool is_evidently_prime(const Chain& T, Workspace& workspace) {
    const ArithmeticScope scope(workspace);
    Polynomials nonlinear = T;
    std::erase_if(nonlinear, [](const Polynomial& a) { return a.degree() == 1; });
    if (nonlinear.size() != 1) return nonlinear.empty();
    const Polynomial& a = nonlinear.front();
    const auto occurs = [&](const Polynomial& other) { return degree_in(a, other.main_variable()) > 0; };
    return std::ranges::count_if(T, occurs) == 1 && rank(factor(a, workspace).factors.back().base) == rank(a);
}

bool comes_before(const Polynomials& a, const Polynomials& b) {
    if (a.size() != b.size()) return a.size() < b.size();
    if (has_lower_rank(b, a)) return true;
    return !has_lower_rank(a, b) && a < b;
}

bool comes_before_in(const Ring& ring, const Polynomials& a, const Polynomials& b) {
    if (ring.is_ordinary()) return comes_before(a, b);
    const auto free_in_a = counts_by_arity(free_data(a, ring), ring);
    const auto free_in_b = counts_by_arity(free_data(b, ring), ring);
    return free_in_a == free_in_b ? comes_before(a, b) : free_in_a > free_in_b;
}

void sort_components(std::vector<Component>& components, const Ring& ring) {
    std::ranges::sort(components, [&](const Component& a, const Component& b) {
        return a.equations == b.equations ? a.inequations < b.inequations
                                          : comes_before_in(ring, a.equations, b.equations);
    });
    components.erase(std::unique(components.begin(), components.end()), components.end());
}

bool is_listed_before(const Component& a, const Component& b) {
    return a.equations == b.equations ? a.inequations < b.inequations : comes_before(a.equations, b.equations);
}

std::vector<CharacteristicSet> without_contained(std::vector<CharacteristicSet> sets, const Ring& ring,
                                                 Context& context) {
    return without_contained(std::move(sets), ring, {ring}, context);
}

std::vector<CharacteristicSet> without_contained(std::vector<CharacteristicSet> sets, const Ring& ring,
                                                 const EasierSets& easier, Context& context) {
    const ArithmeticScope scope(context);
    std::ranges::sort(sets, std::bind_front(comes_before_in, ring), &CharacteristicSet::elements);
    sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
    // From the most special up, so that a set is still there to absorb those below it.
    for (std::size_t i = sets.size(); i-- > 0 && sets.size() > 1;) {
        const Chain& inner = sets[i].elements();
        const bool has_easier = easier.chains.contains(inner);
        const Chain& T = has_easier ? easier.chains.at(inner) : inner;
        const Ring& its_ring = has_easier ? easier.ring : ring;
        const auto conditions = [&](const CharacteristicSet& set) {
            const Component given{set.elements(), initials_and_separants(set.elements())};
            return has_easier ? Component{transfer(given.equations, ring, its_ring),
                                          transfer(given.inequations, ring, its_ring)}
                              : given;
        };
        std::optional<Point> point = Point::on(T, its_ring);
        const auto outer = std::ranges::find_if(sets, [&](const CharacteristicSet& other) {
            return &other != &sets[i] && evidently_lies_in(T, point, conditions(other), its_ring, context);
        });
        if (outer == sets.end()) continue;
        check_absorbed(T, conditions(*outer), its_ring, context);
        context.count("absorbed");
        context.report(&Observer::absorbed, inner, outer->elements());
        sets.erase(sets.begin() + static_cast<std::ptrdiff_t>(i));
    }
    return sets;
}

}  // namespace rgbound
