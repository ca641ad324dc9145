// Normal forms, series, and the prime and the disjoint form.
#include <array>

#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/subresultants.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/rank.h"
#include "rgbound/differential/units.h"
#include "rgbound/solve/series.h"
#include "same_ideal.h"

namespace rgbound::props {
namespace {

Context roomy() { return Context(Strategy::simplify, ContractLevel::full, sample_budget(100 * sample_steps)); }

TEST(NormalForms, RespectSumsProductsAndDerivativesAndAreZeroJustForMembers) {
    const Tally seen = check_property(300, 60, [](Tally& tally) {
        const System system = *systems();
        const Ring& ring = system.ring;
        Random random(*seeds());
        const std::vector<Component> components = decomposed(system).components;
        if (components.empty()) throw Skip{"no solution"};
        const Decomposition one{ring, Form::characteristic, {random.pick(components)}};
        Context context = roomy();
        const auto nf = [&](const Fraction& f) {
            const std::vector<NormalForm> forms = normal_forms({f}, one, context);
            if (forms.size() > 1 || !forms[0].value) throw Skip{"undefined"};
            return forms[0].value.value();
        };
        const auto any = [&] { return random_polynomial(ring, random, {.terms = 2}); };
        const auto derivative = [&](const Fraction& f) {
            const auto& [N, D] = f;
            return Fraction{differentiate(N, ring) * D - N * differentiate(D, ring), D * D};
        };
        const Fraction f{any(), random.percent(30) ? any() : 1};
        const bool is_built_to_vanish = !system.equations.empty() && random.percent(30);
        const Fraction g{is_built_to_vanish ? any() * differentiate(random.pick(system.equations), ring) : any()};
        Budget& budget = context.budget;
        RC_ASSERT(nf(sum_of(f, g, budget)) == lowest_terms(sum_of(nf(f), nf(g), budget), budget));
        RC_ASSERT(nf(product_of(f, g, budget)) == nf(product_of(nf(f), nf(g), budget)));
        RC_ASSERT(nf(derivative(f)) == nf(derivative(nf(f))));
        RC_ASSERT(nf(g).numerator.is_zero() == is_member(g.numerator, one, context));
        ++tally[nf(g).numerator.is_zero() ? "member" : "no member"];
        if (!in_field(nf(f).denominator)) ++tally["fraction"];
    });
    require_shares(seen, {{"member", 20}, {"no member", 40}, {"fraction", 10}});
}

TEST(NormalForms, OfHighDerivativesAreThoseOfThePlainRemainder) {
    const Tally seen = check_property(100, 50, [](Tally& tally) {
        Random random(*seeds());
        const System system = *systems({.unknowns = 2, .derivations = random.percent(30) ? 2U : 1U});
        const Ring& ring = system.ring;
        const std::vector<Component> components = decomposed(system, default_options(ring)).components;
        if (components.empty() || components[0].equations.empty()) throw Skip{"no equation"};
        const Chain& C = components[0].equations;
        Variable v = random.pick(C).main_variable();
        for (int i = 0; i < 6; ++i) v = ring.derived(v, random.percent(50) ? 0 : ring.derivation_count() - 1);
        const Polynomial p = Polynomial::variable(v) + random_polynomial(ring, random, {.terms = 2});
        Context context = budgeted();
        const Reduction plain = differential_remainder(p, C, ring, context);
        const auto nf = [&](const Fraction& f) { return normal_forms({f}, {C, ring}, ring, context).at(0).value; };
        RC_ASSERT(nf({p}) == nf({plain.remainder(), product(multipliers(plain))}));
        ++tally[ring.is_ordinary() ? "ordinary" : "partial"];
    });
    require_shares(seen, {{"ordinary", 30}, {"partial", 10}});
}

std::int64_t factorial_of(const Operator& theta) {
    std::int64_t all = 1;
    for (std::int64_t n : theta.times) {
        while (n > 1) all *= n--;
    }
    return all;
}

/// Compares the series on each component that holds the planted solution with that solution.
void compare_series(const Sample& sample, std::size_t order, Tally& tally) {
    const Ring& ring = sample.system.ring;
    Random random(*seeds());
    InitialValues point{{random.nonzero(2)}};
    while (point.further.size() + 1 < ring.derivation_count()) point.further.push_back({random.nonzero(2)});
    const std::vector<Fraction> coordinate = coordinates(point.time, point.further, ring);
    const auto value = [&](Variable v) {
        Polynomial p = value_at(Polynomial::variable(v), sample.solution.value(), ring);
        for (Derivation j = 0; j < coordinate.size(); ++j)
            p = at_value(coefficients_in(p, ring.independent(j)), coordinate[j].numerator);
        return p;
    };
    const std::vector<Operator> exponents = series_exponents(order, ring);
    for (const Component& component : decomposed(sample.system, default_options(ring)).components) {
        if (!solves(sample.solution.value(), {ring, component.equations})) continue;
        // Only the values that the component leaves open, and its leaders. Under a lex order, each derivation
        // may raise the order by that of the component.
        InitialValues at = point;
        const std::size_t highest =
            order + order_sum(max_orders({component.equations}, ring)) * (ring.is_ordinary() ? 1 : order + 1);
        for (Unknown y = 0; y < ring.unknown_count(); ++y) {
            for (const Operator& theta : series_exponents(highest, ring)) {
                const Variable v = ring.derived(ring.derivative(y, 0), theta);
                if (is_partially_reduced(Polynomial::variable(v), component.equations, ring)) at.values[v] = {value(v)};
            }
        }
        Context context = roomy();
        const PowerSeries found =
            power_series(sample.system, {ring, Form::characteristic, {component}}, order, at, context);
        RC_ASSERT(found.solutions.size() + found.singularities.size() == 1U);
        ++tally[found.solutions.empty() ? "singular" : "regular"];
        for (const SeriesSolution& solution : found.solutions) {
            for (Unknown y = 0; y < ring.unknown_count(); ++y) {
                for (std::size_t i = 0; i < exponents.size(); ++i) {
                    const Fraction& c = solution.coefficients[y][i];
                    RC_ASSERT(c.numerator * factorial_of(exponents[i]) ==
                              c.denominator * value(ring.derived(ring.derivative(y, 0), exponents[i])));
                }
            }
        }
    }
}

TEST(Series, AgreeWithPlantedSolutions) {
    const Tally seen =
        check_property(thinned(300), 85, [](Tally& tally) { compare_series(*planted_samples(), 3, tally); });
    require_shares(seen, {{"regular", 70}, {"singular", 3}});
}

TEST(Series, AgreeWithPlantedSolutionsInTwoVariables) {
    const Tally seen = check_property(thinned(100), 70, [](Tally& tally) {
        compare_series(*planted_samples({.unknowns = 2, .order = 1, .derivations = 2}), 2, tally);
    });
    require_shares(seen, {{"regular", 60}});
}

/// f, with the Taylor polynomials for the unknowns, up to an integer factor.
Polynomial along(Polynomial f, const SeriesSolution& solution, const Ring& ring) {
    Budget budget;
    for (const Variable v : variables(f)) {
        if (v < Ring::first_derivative) continue;
        Fraction sum;
        for (std::size_t k = 0; const Fraction& c : solution.coefficients[ring.unknown_of(v)])
            sum = sum_of(sum, product_of(c, {pow(Polynomial::variable(ring.independent()), k++)}, budget), budget);
        sum.numerator = differentiate(sum.numerator, ring, ring.order_of(v));
        f = rgbound::value_at(f, v, sum, budget).numerator;
    }
    return f;
}

// A point is held on a curve by the force z. The curve is level at the origin, so x cannot lead its equation there.
TEST(Series, OfARegularStartSolveTheInput) {
    check_property(30, 90, [](Tally&) {
        Random random(*seeds());
        const auto n = [&] { return "(" + std::to_string(random.nonzero(3)) + ")"; };
        std::string text = "independent: t; ranking: z >> x >> y; y = x^2 + " + n() + "*y^2";
        text += "; x' = " + n() + " + x*z*" + n();
        text += "; y' = z + t*" + n();
        text += " + x*" + n();
        const System system = read_system(text);
        const Ring& ring = system.ring;
        const InitialValues at{{}, {{ring.find_variable("x").value(), {}}, {ring.find_variable("y").value(), {}}}};
        constexpr std::size_t order = 6;
        Context context(Strategy::simplify, ContractLevel::off);
        const PowerSeries found = power_series(system, order, at, context);
        RC_ASSERT(found.is_of_system && found.singularities.empty() && found.solutions.size() == 1U);
        for (const Polynomial& f : system.equations) {
            const Polynomial rest = along(f, found.solutions[0], ring);
            for (std::size_t k = 0; k < order; ++k) RC_ASSERT(coefficient_in(rest, ring.independent(), k).is_zero());
        }
    });
}

TEST(Primes, IntersectInTheIdealOfTheInput) {
    check_property(200, 90, [](Tally&) {
        const System system = *systems();
        require_ideal_of(system, decomposed(system, {.form = Form::prime}));
    });
}

// m(x) = x^d − 2·u − 2 is irreducible. The norm of y − g(x) is free of x, but has that factor over the field of x.
TEST(Primes, TakePlantedProductsApart) {
    check_property(40, 80, [](Tally&) {
        const Ring ring = read_system("ranking: y >> x >> u").ring;
        const Ring swapped = with_ranking(ring, read_ranking("x >> y >> u"));
        Random random(*seeds());
        const auto in = [](const Ring& where, const std::string& text) { return read_polynomial(text, where); };
        const std::string m = "x^" + std::to_string(2 + random.below(2)) + " - 2*u - 2";
        const auto number = [&] { return "(" + to_text(Polynomial(random.nonzero(4)), ring) + ")"; };
        const std::string factor = "y - " + number() + "*x - " + number() + (random.percent(50) ? "*u" : "");
        Context context = roomy();
        const Polynomial norm = subresultants(in(swapped, m), in(swapped, factor), context).front();
        const System system{ring, {in(ring, m), transfer(norm, swapped, ring)}, {in(ring, "x")}};
        RC_ASSERT(decompose(system, {}, context).components.size() == 1U);
        const Decomposition primes = decompose(system, {.form = Form::prime}, context);
        RC_ASSERT(primes.components.size() == 2U);
        RC_ASSERT(std::ranges::count(primes.components, Polynomials{in(ring, m), in(ring, factor)},
                                     &Component::equations) == 1);
    });
}

// A norm must lose each leader, wherever the non-leaders rank among them.
TEST(Primes, ComeApartWithANonLeaderAtAnyRank) {
    check_property(30, 90, [](Tally&) {
        Random random(*seeds());
        const std::array<std::string, 3> rankings{"y >> x >> u", "y >> u >> x", "u >> y >> x"};
        const std::size_t place = random.below(rankings.size());
        const Ring ring = read_system("ranking: " + rankings.at(place)).ring;
        const std::string power = "^" + std::to_string(2 + random.below(2));
        const std::string scale = "(u + " + std::to_string(random.below(5)) + ")";
        // y/scale is x times a root of unity, which is 1 or is not.
        const System system{
            ring,
            {read_polynomial("x" + power + " - 2", ring), read_polynomial("y" + power + " - 2*" + scale + power, ring)},
            {read_polynomial("y", ring)}};
        Context context = roomy();
        const Decomposition primes = decompose(system, {.form = Form::prime}, context);
        RC_ASSERT(primes.components.size() == 2U);
        const Polynomial planted = read_polynomial("y - x*" + scale, ring);
        RC_ASSERT(std::ranges::count_if(primes.components, [&](const Component& P) {
                      return differential_remainder(planted, P.equations, ring, context).remainder().is_zero();
                  }) == 1);
    });
}

TEST(Disjoint, SystemsHoldEachSolutionOnceAndNothingElse) {
    const Tally seen = check_property(thinned(400), 90, [](Tally& tally) {
        Random random(*seeds());
        const Sample sample = random.percent(50) ? *planted_samples() : generate(random.next());
        const Ring& ring = sample.system.ring;
        RC_LOG() << to_text(sample.system);
        Context context = roomy();
        const Decomposition result = decompose(sample.system, {.form = Form::disjoint}, context);
        // Small constants are the likeliest to fall on a boundary between cases.
        std::vector<Solution> candidates(8, Solution(ring.unknown_count()));
        for (Solution& candidate : candidates) {
            for (Polynomial& value : candidate) value = random.percent(50) ? 0 : random.nonzero(1);
        }
        if (sample.solution) candidates.push_back(*sample.solution);
        for (const Solution& candidate : candidates) {
            const auto holds_it = [&](const Component& S) {
                return solves(candidate, {ring, S.equations, S.inequations});
            };
            const bool is_solution = solves(candidate, sample.system);
            RC_ASSERT(std::ranges::count_if(result.components, holds_it) == (is_solution ? 1 : 0));
            if (is_solution && result.components.size() > 1) ++tally["solution among several systems"];
        }
        require_ideal_of(sample.system, result);
    });
    require_shares(seen, {{"solution among several systems", 50}});
}

}  // namespace
}  // namespace rgbound::props
