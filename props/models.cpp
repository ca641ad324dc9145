// The ways for models against Algorithm 6.
#include "generators.h"
#include "rgbound/solve/eliminate.h"
#include "rgbound/translate/read.h"

namespace rgbound::props {
namespace {

TEST(Models, EachWayAgreesWithConversion) {
    constexpr int cases = 150;
    Tally met = check_property(cases, 70, [](Tally& tally) {
        Random random(*seeds());
        const ModelSample sample = random_model(random, {.unknowns = random.percent(25) ? 4U : 3U});
        RC_LOG() << to_text(sample.system) << "keep " << rc::toString(sample.keep);
        const auto by = [&](const EliminateOptions& options) {
            const bool is_slow = options.way == EliminationWay::conversion;
            Context context(Strategy::simplify, ContractLevel::full, {.max_steps = is_slow ? 50'000U : 1'000'000U});
            Decomposition relations = eliminate_by_way(sample.system, sample.keep, options, context).relations;
            tally["not prime"] += context.events.contains("projections were not prime") ? 1 : 0;
            return relations;
        };
        const Decomposition expected = by({.way = EliminationWay::conversion});
        tally["several relations"] += expected.components.at(0).equations.size() > 1 ? 1 : 0;
        for (const auto way :
             {EliminationWay::projections, EliminationWay::substitution, EliminationWay::interpolation}) {
            try {
                RC_ASSERT(by({.way = way}).components == expected.components);
                // Algorithm 6 must give the same for the ranking that the way chooses.
                const Decomposition any = by({.way = way, .any_ranking = true});
                RC_ASSERT(any.components ==
                          by({EliminationWay::conversion, any.ring.declarations().ranking}).components);
                ++tally[std::string(way_name(way))];
            } catch (const PreconditionError&) {
                ++tally[std::string(way_name(way)) + " gave up"];
            }
        }
    });
    EXPECT_GE(met["not prime"], 3);
    EXPECT_GE(met["several relations"], cases / 5);
    EXPECT_GE(met["substitution"], cases / 5);
    EXPECT_LE(met["projections gave up"] + met["interpolation gave up"], met["checked"] / 30);
}

TEST(Models, SubstitutionUnderAConstraintAgreesWithConversion) {
    const Tally met = check_property(60, 70, [](Tally& tally) {
        Random random(*seeds());
        const auto sum = [&](const std::vector<std::string>& monomials) {
            return "(" + std::to_string(random.nonzero(3)) + "*" + random.pick(monomials) + " + " +
                   std::to_string(random.nonzero(3)) + "*" + random.pick(monomials) + ")";
        };
        const bool keeps_root = random.percent(25);
        const std::string power = random.percent(75) ? "c^2" : "c^3";
        const System system =
            read_system("ranking: c, x, z, y, u\nc != 0\n" + power + " = " + sum({"x", "x^2", "x^3", "1", "t", "u*x"}) +
                        "\nx' = " + sum({"c", "z", "1", "x*c"}) + "\nz' = " + sum({"c", "1", "u"}) +
                        "\ny = " + sum({"x", "c", "1"}));
        RC_LOG() << to_text(system);
        const auto by = [&](EliminationWay way) {
            Context context(Strategy::simplify, ContractLevel::full, {.max_steps = 300'000});
            return eliminate_by_way(system, {"y", keeps_root ? "c" : "y", "u"}, {.way = way}, context).relations;
        };
        try {
            const Decomposition expected = by(EliminationWay::conversion);
            RC_ASSERT(by(EliminationWay::substitution).components == expected.components);
            ++tally["agreed"];
        } catch (const PreconditionError&) {
            ++tally["gave up"];
        }
    });
    EXPECT_GE(met.at("agreed"), met.at("checked") * 2 / 3);
}

}  // namespace
}  // namespace rgbound::props
