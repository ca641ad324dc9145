// Round trips through other rankings.
#include <set>

#include "generators.h"
#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/chains/primes.h"
#include "rgbound/convert/convert.h"
#include "rgbound/decompose/bounds.h"
#include "rgbound/generate/requests.h"

namespace rgbound::props {
namespace {

struct Trip {
    CharacteristicSet C;
    Ring A;
    Ring B;
    Ring third;
    Strategy strategy;
};

/// A characteristic set of random equations, each a product of `factors` polynomials at most, and two more rankings.
Trip draw_trip(std::size_t factors) {
    const Ring A = *rc::gen::suchThat(rings(), [](const Ring& ring) { return ring.unknown_count() > 1; });
    Random random(*seeds());
    for (int tries = 0; tries < 20; ++tries) {
        System system{A};
        for (std::size_t i = random.between(1, A.unknown_count()); i > 0; --i) {
            const bool is_product = factors > 1 && system.equations.empty();
            const SizeOptions size{.order = is_product ? std::size_t{1} : random.between(1, 2)};
            Polynomial p = random_polynomial(A, random, size);
            if (is_product)
                p = p *
                    (Polynomial::variable(p.main_variable()) + random_polynomial(A, random, {.order = 0, .degree = 1}));
            system.equations.push_back(p);
        }
        try {
            Context context = budgeted();
            const auto C = CharacteristicSet::from(with_parameter_equations(system.equations, A), A, context);
            if (is_evidently_prime(C) != (factors == 1)) continue;
            const Ring B = random_reranking(A, random);
            const Ring third = random_reranking(A, random);
            return {C, A, B, third, random.percent(25) ? Strategy::paper : Strategy::simplify};
        } catch (const PreconditionError&) {
            // No characteristic set; draw again.
        }
    }
    throw Skip{"no characteristic set drawn"};
}

/// Each prime of one side solves the equations of a component of the other, and none of its inequations.
bool lies_within(const std::vector<Component>& inner, const std::vector<Component>& outer, const Ring& ring,
                 Context& context) {
    const Splitter split = [&](const Polynomial& p, const Chain& T) { return split_by(p, T, ring, context); };
    std::vector<Chain> left(inner.size());
    std::ranges::transform(inner, left.begin(), &Component::equations);
    for (const Component& other : outer) {
        left = not_solving(left, other.equations, initials_and_separants(other.equations), split);
    }
    return left.empty();
}

bool are_equal(const std::vector<Component>& a, const std::vector<Component>& b, const Ring& ring, Context& context) {
    return lies_within(a, b, ring, context) && lies_within(b, a, ring, context);
}

std::vector<Component> directly(const Trip& trip, Context& context) {
    const Override strategy(context.strategy, Strategy::simplify);
    return decompose(with_ranking(as_system({trip.C.elements()}, trip.A), trip.B.declarations().ranking), {}, context)
        .components;
}

/// The paper conjectures that the order, which an orderly ranking shows, is at most the sum of the |C| largest m_y(C).
/// It would be a finding if not, and no fault.
void note_orders(const Trip& trip, const CharacteristicSet& D, Tally& tally, Context& context) {
    Ranking one_block(1);
    for (Unknown y = 0; y < trip.A.unknown_count(); ++y) one_block[0].push_back({trip.A.name(y)});
    const Ring orderly = with_ranking(trip.A, one_block);
    const std::size_t order =
        freedom(convert_prime(trip.C, trip.A, orderly, context).elements(), orderly).initial_values;
    Orders m = max_orders({trip.C.elements()}, trip.A);
    std::ranges::sort(m, std::greater());
    m.resize(D.elements().size());
    ++tally[order > order_sum(m)    ? "conjecture: false"
            : order == order_sum(m) ? "conjecture: sharp"
                                    : "conjecture: true"];
    if (order > order_sum(m)) std::cout << "against the conjecture:\n" << to_text(System{trip.A, trip.C.elements()});

    const ConversionBounds bounds = conversion_bounds({trip.C.elements(), trip.A}, trip.A);
    const std::size_t highest = std::ranges::max(max_orders({D.elements()}, trip.B));
    if (bounds.M_C == 0) return;
    ++tally["with a positive bound"];
    tally["highest order, summed"] += static_cast<int>(highest);
    tally["M1, summed"] += static_cast<int>(bounds.M1);
    tally["M2, summed"] += static_cast<int>(bounds.M2.small_value());
    tally["M1 reached"] += highest == bounds.M1 ? 1 : 0;
    tally["M2 reached"] += Polynomial(static_cast<std::int64_t>(highest)) == bounds.M2 ? 1 : 0;
}

TEST(Conversion, APrimeComesBackTheSame) {
    const Tally met = check_property(400, 75, [](Tally& tally) {
        const Trip trip = draw_trip(1);
        RC_LOG() << to_text(System{trip.A, trip.C.elements()}) << header_text(trip.B) << header_text(trip.third);
        Context context = budgeted(trip.strategy);
        const CharacteristicSet D = convert_prime(trip.C, trip.A, trip.B, context);
        RC_ASSERT(convert_prime(D, trip.B, trip.A, context) == trip.C);
        RC_ASSERT(convert_prime(D, trip.B, trip.third, context) == convert_prime(trip.C, trip.A, trip.third, context));
        RC_ASSERT(convert_characterizable(trip.C, trip.A, trip.B, context) == std::vector{D});
        // A direct decomposition may add components that lie in the first.
        const std::vector<Component> direct = directly(trip, context);
        RC_ASSERT(std::ranges::count(direct, D.elements(), &Component::equations) == 1);
        RC_ASSERT(std::ranges::all_of(D.elements(), [&](const Polynomial& p) {
            return is_member(p, {trip.B, Form::characteristic, direct}, context);
        }));
        note_orders(trip, D, tally, context);
        const auto unknowns_of = [](const CharacteristicSet& set, const Ring& ring) {
            std::set<std::string> names;
            for (const Polynomial& p : set.elements()) names.insert(variable_text(p.main_variable(), ring));
            return names;
        };
        tally["leaders changed"] += unknowns_of(D, trip.B) != unknowns_of(trip.C, trip.A) ? 1 : 0;
    });
    EXPECT_GT(met.at("leaders changed"), met.at("checked") / 5);
}

TEST(Conversion, AllMethodsGiveAPrimeTheSameSet) {
    const Tally met = check_property(thinned(300), 70, [](Tally& tally) {
        const Request request = generate_request(Task::convert, *seeds());
        const Ring& from = request.system.ring;
        const Ring to = with_ranking(from, request.to);
        RC_LOG() << to_text(request.system) << header_text(to);
        Context plain = budgeted();
        const Chain given =
            CharacteristicSet::from(with_unled_parameters(request.system.equations, from), from, plain).elements();
        const CharacteristicSet C(prime_parts(given, plain).back(), from);
        const CharacteristicSet D = convert_prime(C, from, to, plain, ConversionMethod::prolongation);
        Context context(Strategy::simplify, ContractLevel::full, sample_budget(1000 * sample_steps));
        RC_ASSERT(convert_prime(C, from, to, context, ConversionMethod::images) == D);
        RC_ASSERT(convert_prime(D, to, from, context, ConversionMethod::images) == C);
        tally["left to Algorithm 6"] += context.events["converted without prolongation"] < 2 ? 1 : 0;
        tally["interpolated"] += context.events["interpolated chain"] > 0 ? 1 : 0;
        RC_ASSERT(convert_prime(C, from, to, context) == D);
    });
    EXPECT_GT(met.at("interpolated"), met.at("checked") / 5);
    EXPECT_LT(met.at("left to Algorithm 6"), met.at("checked") / 10);
}

TEST(Conversion, ACharacterizableIdealComesBackEqual) {
    const Tally met = check_property(thinned(300), 60, [](Tally& tally) {
        const Trip trip = draw_trip(2);
        RC_LOG() << to_text(System{trip.A, trip.C.elements()}) << header_text(trip.B) << header_text(trip.third);
        Context context = budgeted(trip.strategy);
        const auto converted = [&](const std::vector<Component>& components, const Ring& from, const Ring& to) {
            return convert(components, from, to, false, context).components;
        };
        const std::vector<Component> source{{trip.C.elements()}};
        const std::vector<Component> there = converted(source, trip.A, trip.B);
        const bool did_split = context.events["bicharacteristic split"] > 0;
        RC_ASSERT(are_equal(converted(there, trip.B, trip.A), source, trip.A, context));
        RC_ASSERT(are_equal(converted(there, trip.B, trip.third), converted(source, trip.A, trip.third), trip.third,
                            context));
        RC_ASSERT(are_equal(convert(source, trip.A, trip.B, false, context, ConversionMethod::images).components, there,
                            trip.B, context));
        RC_ASSERT(lies_within(there, directly(trip, context), trip.B, context));

        context.level = ContractLevel::off;
        try {
            RC_ASSERT(are_equal(convert(source, trip.A, trip.B, true, context).components, there, trip.B, context));
            ++tally["false claim of primality: right answer"];
        } catch (const PreconditionError&) {
            ++tally["false claim of primality: refused"];
        }
        tally["the loop split"] += did_split ? 1 : 0;
    });
    EXPECT_GT(met.at("the loop split"), met.at("checked") / 20);
}

}  // namespace
}  // namespace rgbound::props
