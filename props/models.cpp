// The ways for models against Algorithm 6.
#include "generators.h"
#include "rgbound/convert/detail/kept.h"
#include "rgbound/judge/elimination.h"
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

// Three more unknowns, which the others do not depend on, leave the relations as they are. They are out of reach in
// the elimination ranking, so the way through the primes wins.
TEST(Models, PrimeByPrimeAgreesWithADecomposition) {
    const Tally met = check_property(30, 60, [](Tally& tally) {
        Random random(*seeds());
        const System system = random.percent(30) ? read_system("ranking: y, u; parameters: a; a^2 = 2; (u - a)*y' = " +
                                                               random.pick<std::string>({"1", "a", "y", "u"}))
                                                 : generate(random.next(), {.unknowns = 3}).system;
        Declarations wider = system.ring.declarations();
        wider.ranking.insert(wider.ranking.begin(), {{{"p_"}}, {{"q_"}}, {{"r_"}}});
        System widened =
            read_system(header_text(Ring(wider)) + "p_' = q_^2 + r_*p_; q_' = r_^2 + p_^2; r_' = p_^2*q_ + q_^2");
        for (const Polynomial& f : system.equations)
            widened.equations.push_back(transfer(f, system.ring, widened.ring));
        widened.inequations = transfer(system.inequations, system.ring, widened.ring);
        std::vector<std::string> keep = unknown_names(system.ring);
        if (keep.size() > 1 && random.percent(50)) keep.erase(keep.begin());
        const EliminateOptions options{.ranking = random_reranking(system.ring, random).declarations().ranking};
        RC_LOG() << to_text(widened) << to_text(*options.ranking);

        Context context(Strategy::simplify, ContractLevel::full, {.max_steps = 1'000'000});
        const Decomposition found = eliminate_by_way(widened, keep, options, context).relations;
        RC_LOG() << to_text(found);
        context.budget.steps = 0;
        const Verdict verdict = judge_elimination(system, found.components, found.ring, context).verdict;
        RC_ASSERT(verdict != Verdict::wrong);
        tally["agreed"] += verdict == Verdict::correct ? 1 : 0;
    });
    EXPECT_GE(met.at("agreed"), met.at("checked") * 4 / 5);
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
        const Ranking ranking = random_reranking(system.ring, random).declarations().ranking;
        RC_LOG() << to_text(system) << to_text(ranking);
        const auto by = [&](EliminationWay way) {
            Context context(Strategy::simplify, ContractLevel::full, {.max_steps = 300'000});
            const EliminateOptions options{.way = way, .ranking = ranking};
            return eliminate_by_way(system, {"y", keeps_root ? "c" : "y", "u"}, options, context).relations;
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
