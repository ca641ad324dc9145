#include "rgbound/solve/routes.h"

#include "convert/invariants.h"
#include "notation.h"
#include "rgbound/algebra/modular.h"
#include "rgbound/judge/check.h"
#include "solve/attempts.h"
#include "solve/route_invariants.h"
#include "solve/starts.h"

namespace rgbound::tests {
namespace {

/// A way that needs so many steps, and so many more for its contracts.
struct Runner {
    std::uint64_t steps;
    std::uint64_t handicap = 1;
    std::uint64_t contract_steps = 0;
    bool has_answer = true;
};

/// The way that is done leaves its index in `stored`.
std::vector<Way> ways_of(const std::vector<Runner>& runners, std::size_t& stored) {
    std::vector<Way> ways;
    for (const Runner& runner : runners) {
        const auto run = [&, index = ways.size()](Context& own) {
            if (own.checks_structure()) ++own.checks[index == 0 ? "first" : "other"];
            const std::uint64_t steps = runner.steps + (own.checks_structure() ? runner.contract_steps : 0);
            for (std::uint64_t i = 0; i < steps; ++i) own.budget.spend(1);
            if (runner.has_answer) stored = index;
            return runner.has_answer;
        };
        ways.push_back({run, runner.handicap});
    }
    return ways;
}

std::size_t winner_of(const std::vector<Runner>& runners, Context& context) {
    std::size_t stored = runners.size();
    const std::size_t winner = race(ways_of(runners, stored), context, 10);
    EXPECT_EQ(stored, winner);
    EXPECT_EQ(context.budget.pacer, nullptr);
    return winner;
}

std::size_t first_that_fits(const std::vector<Runner>& runners, Context& context) {
    std::size_t stored = runners.size();
    run_first_that_fits(ways_of(runners, stored), 10, context);
    EXPECT_EQ(context.budget.pacer, nullptr);
    return stored;
}

void expect_winner(const std::vector<Runner>& runners, std::size_t expected, decltype(&winner_of) choose = winner_of) {
    for (const ContractLevel level : {ContractLevel::off, ContractLevel::full}) {
        Context context(Strategy::simplify, level);
        EXPECT_EQ(choose(runners, context), expected);
        const Counters own{{expected == 0 ? "first" : "other", 1}};
        EXPECT_EQ(context.checks, level == ContractLevel::off ? Counters() : own);
    }
}

TEST(Race, BudgetsDouble) {
    expect_winner({{10}, {0}}, 0);
    expect_winner({{11}, {10}}, 1);
    expect_winner({{20}, {11}}, 0);
    expect_winner({{81}, {80}}, 1);
    expect_winner({{81}, {21, 4}}, 0);
    expect_winner({{81}, {20, 4}}, 1);
    expect_winner({{999}, {41}, {40}}, 2);
    expect_winner({{999}, {.steps = 1, .has_answer = false}, {50}}, 2);
}

TEST(Race, ContractsDoNotChangeTheWinner) {
    expect_winner({{.steps = 40, .contract_steps = 999}, {30}}, 0);
    expect_winner({{41}, {.steps = 30, .contract_steps = 999}}, 1);
}

TEST(Race, EachWayHasTheLimitsToItself) {
    Context context(Strategy::simplify, ContractLevel::full, {.max_steps = 100});
    EXPECT_EQ(winner_of({{999}, {80}}, context), 1);
    EXPECT_EQ(context.budget.steps, 80);
    context.budget.steps = 0;
    EXPECT_THROW(winner_of({{999}, {999}}, context), LimitReached);
}

TEST(Race, GoesOnWhenTheFirstWayPassesALimit) {
    for (const ContractLevel level : {ContractLevel::off, ContractLevel::full}) {
        Context context(Strategy::simplify, level, {.max_steps = 100});
        EXPECT_EQ(winner_of({{999}, {999}, {90, 8}}, context), 2);
    }
    // Without contracts the first way would win, so with them no other may.
    Context checked(Strategy::simplify, ContractLevel::full, {.max_steps = 100});
    EXPECT_THROW(winner_of({{.steps = 50, .contract_steps = 999}, {90}}, checked), LimitReached);

    const Way late{[](Context&) -> bool { throw LimitReached(LimitReached::Kind::time, "time"); }};
    Context context;
    EXPECT_THROW(race({late, {[](Context&) { return true; }}}, context), LimitReached);
}

TEST(Race, FailuresOfOtherWays) {
    const auto race_against = [](const auto& error) {
        const auto slow = [](Context& own) {
            own.budget.spend(100);
            return true;
        };
        Context context;
        return race({{slow}, {[&](Context&) -> bool { throw error; }}}, context, 10);
    };
    EXPECT_EQ(race_against(LimitReached(LimitReached::Kind::size, "size")), 0);
    EXPECT_THROW(race_against(LimitReached(LimitReached::Kind::time, "time")), LimitReached);
    EXPECT_THROW(race_against(std::bad_alloc()), std::bad_alloc);

    Context context;
    EXPECT_EQ(broken_by([&] { winner_of({{.steps = 1, .has_answer = false}}, context); }), "race.answer");
    EXPECT_THROW(race({}, context), PreconditionError);
    EXPECT_THROW(race({{nullptr}}, context, 0), PreconditionError);
    EXPECT_THROW(race({{nullptr, 0}}, context), PreconditionError);
}

TEST(Race, AnInnerRaceCountsInTheOuter) {
    const auto waiting = [](std::uint64_t steps) {
        return Way{[steps](Context& own) {
            for (std::uint64_t i = 0; i < steps; ++i) charge_penalty_steps(1, own);
            return true;
        }};
    };
    // The inner race takes 100 steps, and 80 more for its loser.
    const Way inner{[&](Context& own) { return race({waiting(100), waiting(999)}, own, 10) == 0; }};
    Context context;
    EXPECT_EQ(race({inner, waiting(1)}, context, 180), 0);
    EXPECT_EQ(race({inner, waiting(1)}, context, 179), 1);
    EXPECT_EQ(race({waiting(1)}, context), 0);
}

// The budgets are 10, 40, 160 and so on.
TEST(Attempts, BudgetsGrowFourfold) {
    expect_winner({{999}}, 0, first_that_fits);
    expect_winner({{10}, {0}}, 0, first_that_fits);
    expect_winner({{11}, {10}}, 1, first_that_fits);
    expect_winner({{40}, {11}}, 0, first_that_fits);
    expect_winner({{41}, {40}}, 1, first_that_fits);
    expect_winner({{41}, {11, 4}}, 0, first_that_fits);
    expect_winner({{41}, {10, 4}}, 1, first_that_fits);
    expect_winner({{999}, {41}, {40}}, 2, first_that_fits);
    expect_winner({{999}, {.steps = 1, .has_answer = false}}, 0, first_that_fits);
}

TEST(Attempts, ContractsDoNotChangeTheChoice) {
    expect_winner({{.steps = 40, .contract_steps = 999}, {30}}, 0, first_that_fits);
    expect_winner({{.steps = 10, .contract_steps = 999}, {30}}, 0, first_that_fits);
    expect_winner({{41}, {.steps = 30, .contract_steps = 999}}, 1, first_that_fits);
}

TEST(Attempts, OnlyTheFirstWayOrTheClockEndsThem) {
    Context context(Strategy::simplify, ContractLevel::full, {.max_steps = 200});
    EXPECT_EQ(first_that_fits({{999}, {150}}, context), 1);
    EXPECT_EQ(context.budget.steps, 150);
    context.budget.steps = 0;
    EXPECT_THROW(first_that_fits({{999}, {170}}, context), LimitReached);

    const auto choice_against = [](LimitReached::Kind kind) {
        std::size_t stored = 1;
        const std::vector<Runner> slow{{100}};
        std::vector<Way> ways = ways_of(slow, stored);
        ways.push_back({[&](Context&) -> bool { throw LimitReached(kind, "a limit"); }});
        Context unlimited;
        run_first_that_fits(ways, 10, unlimited);
        return stored;
    };
    EXPECT_EQ(choice_against(LimitReached::Kind::size), 0);
    EXPECT_THROW(choice_against(LimitReached::Kind::time), LimitReached);
}

TEST(Attempts, AnEnclosingRaceCountsThem) {
    // Each way uses up the budget of 10, and then the first is done in 30 steps.
    const Way inner{[](Context& own) {
        std::size_t stored = 1;
        run_first_that_fits(ways_of({{30}, {999}}, stored), 10, own);
        return stored == 0;
    }};
    const Way at_once{[](Context&) { return true; }};
    Context context;
    EXPECT_EQ(race({inner, at_once}, context, 50), 0);
    EXPECT_EQ(race({inner, at_once}, context, 49), 1);
}

Texts rankings_of(const std::vector<Start>& starts) {
    Texts texts;
    for (const Start& start : starts) texts.push_back(start.ranking ? to_text(*start.ranking) : "solved");
    return texts;
}

TEST(Routes, EasyRankings) {
    EXPECT_EQ(rankings_of(other_starts(Notation("a >> x >> y+1", "parameters: a").ring)),
              (Texts{"x, y >> a", "solved", "y, x >> a"}));
    EXPECT_EQ(rankings_of(other_starts(Notation("x, y").ring, Notation("y >> x").ring)),
              (Texts{"y >> x", "solved", "y, x"}));
    EXPECT_EQ(rankings_of(other_starts(Notation("y").ring)), Texts());
}

/// Out of reach in its own ranking, and at once in an orderly one.
const std::string hard = "ranking: y >> z >> x\n3*x' + 3*y'*z' = z'\n2*y^2 + y'*z' = x''*z''*y\n";

Context limited(ContractLevel level = ContractLevel::full) {
    return Context(Strategy::simplify, level, {.max_steps = 5'000'000});
}

TEST(Routes, BothGiveTheSameIdeal) {
    const Notation n("x >> y");
    const System system = n.system({"x'^2 - 4*x", "y - x'"});
    for (const Route route : {Route::automatic, Route::direct, Route::convert}) {
        each_way([&](const DecomposeOptions& options, Context& context) {
            const auto [result, through] = decompose_by_route(system, options, {route}, context);
            EXPECT_EQ(n.shown(result), n.several({{"y' - 2", "4*x - y^2"}, {"y", "x"}}));
            EXPECT_EQ(through.has_value(), route == Route::convert);
            EXPECT_EQ(result.statistics.contracts.contains("route.covers"), route == Route::convert);
            EXPECT_EQ(result.statistics.order_bound, "1");
        });
    }
}

TEST(Routes, AHardSystemIsConvertedWhateverTheContractsAndThreads) {
    const System system = read_system(hard);
    Context context = limited();
    EXPECT_THROW(decompose_by_route(system, {}, {Route::direct}, context), LimitReached);
    context = limited();
    const RoutedDecomposition first = decompose_by_route(system, {}, {}, context);
    EXPECT_EQ(first.through, read_ranking("y, z, x"));
    for (const ContractLevel level : {ContractLevel::off, ContractLevel::structural, ContractLevel::full}) {
        Context other(Strategy::simplify, level);
        EXPECT_EQ(decompose_by_route(system, {.jobs = 3}, {}, other).decomposition.components,
                  first.decomposition.components);
        EXPECT_EQ(other.checks == context.checks, level == ContractLevel::full);
    }
}

TEST(Routes, TheEarlierRankingIsTriedFirst) {
    const System cubic = read_system("ranking: x >> y >> z\n2*x*x' = 3 + 3*z\nz'' = 2*x''*x + x''");
    Context context = limited(ContractLevel::off);
    EXPECT_EQ(decompose_by_route(cubic, {}, {.head_start = 1}, context).through, read_ranking("x, y, z"));
    const Notation n("x, w >> y");
    const System model = n.system({"x' - x", "w' - 2*w", "y - x - w"});
    EXPECT_EQ(n.shown(decompose_by_route(model, {}, {.head_start = 1}, context).decomposition),
              n.several({{"y'' - 3*y' + 2*y", "x + y' - 2*y", "w - y' + y"}}));
}

TEST(Routes, ConversionStartsFromTheFirstRankingThatIsDone) {
    // This is in solved form, and under an orderly ranking both equations have the leader x'.
    const System system = read_system("ranking: u >> v >> x\nu = x'^2 + x\nv = x'*x");
    const auto through = [&](const DecomposeOptions& options) {
        Context context = limited(ContractLevel::off);
        return decompose_by_route(system, options, {Route::convert, 1}, context).through.value();
    };
    EXPECT_NE(through({}), read_ranking("u, v, x"));
    EXPECT_EQ(through({.algorithm = Algorithm::classic}), read_ranking("u, v, x"));
    Context context;
    EXPECT_THROW(decompose_by_route(system, {}, {.head_start = 0}, context), PreconditionError);
}

TEST(Routes, LongComponentsKeepTheirPlace) {
    const Notation n("y, x, z, w");
    const std::string power = "(x + z + w + 1)^17";
    Context context;
    const System two = n.system({"y*(y - " + power + ")"});
    const auto components = decompose_by_route(two, {}, {Route::convert}, context).decomposition.components;
    ASSERT_EQ(components.size(), 2);
    EXPECT_TRUE(comes_before(components[0].equations, components[1].equations));
}

TEST(Routes, ABrokenContractNamesTheRoute) {
    struct Faulty final : StepListener {
        void pay(std::uint64_t /*steps*/) override { throw ContractViolation({"test", "never holds"}, ""); }
    } faulty;
    Context context;
    context.budget.pacer = &faulty;
    try {
        decompose_by_route(read_system(hard), {}, {Route::convert}, context);
        ADD_FAILURE();
    } catch (const ContractViolation& violation) {
        EXPECT_TRUE(violation.input().starts_with("# rgbound decompose --route convert")) << violation.input();
        EXPECT_EQ(read_system(violation.input()).equations, read_system(hard).equations);
    }
}

TEST(Routes, WhatMustGoDirectDoes) {
    const System system = read_system(hard);
    Observer observer;
    const auto goes_direct = [&](const DecomposeOptions& options, Strategy strategy, bool observed) {
        Context context(strategy, ContractLevel::off, {.max_steps = 100'000});
        if (observed) context.observers.push_back(&observer);
        try {
            return !decompose_by_route(system, options, {.head_start = 1}, context).through;
        } catch (const LimitReached&) {
            return true;
        }
    };
    EXPECT_FALSE(goes_direct({}, Strategy::simplify, false));
    EXPECT_TRUE(goes_direct({}, Strategy::simplify, true));
    EXPECT_TRUE(goes_direct({}, Strategy::paper, false));
    EXPECT_TRUE(goes_direct({.algorithm = Algorithm::independent}, Strategy::simplify, false));
    EXPECT_TRUE(goes_direct({.form = Form::regular}, Strategy::simplify, false));

    Context context = limited();
    EXPECT_THROW(decompose_by_route(system, {.form = Form::regular}, {Route::convert}, context), PreconditionError);
    context.observers.push_back(&observer);
    EXPECT_THROW(decompose_by_route(system, {}, {Route::convert}, context), PreconditionError);
    EXPECT_THROW(implies(system, 1, context), LimitReached);
}

TEST(Routes, ASolvedFormIsItsOwnDecomposition) {
    const System model = read_system("ranking: x >> y\nx*x' = 1\ny = x^2\n0 = 0\nx != 0");
    for (const ContractLevel level : {ContractLevel::off, ContractLevel::full}) {
        Context context = limited(level);
        const Decomposition solved = decompose_from({}, model, {}, context).value();
        EXPECT_TRUE(is_member(read_polynomial("y' - 2", solved.ring), solved, context));
        EXPECT_FALSE(is_member(read_polynomial("y'", solved.ring), solved, context));
        EXPECT_FALSE(decompose_from({}, read_system("x*y = 0"), {}, context));
    }
}

// x = t, y = 0, z = 3t solves the system, and where z' = 0 it says y = 0.
TEST(Questions, Membership) {
    const System system = read_system(hard);
    const auto is_implied = [&](const std::string& text) {
        Context context = limited();
        return implies(system, read_polynomial(text, system.ring), context);
    };
    EXPECT_TRUE(is_implied("3*x'' + 3*y''*z' + 3*y'*z'' - z''"));
    EXPECT_FALSE(is_implied("x'"));
    Context context = limited();
    EXPECT_TRUE(is_consistent(system, context));
    EXPECT_FALSE(is_consistent(read_system(hard + "z' = 0\ny != 0"), context));
}

TEST(Questions, TheAnswerIsThatOfTheEasiestRanking) {
    const auto ranking = [](const Decomposition& ours, Context&) { return to_text(ours.ring.declarations().ranking); };
    Context context = limited();
    EXPECT_EQ(in_easiest_ranking(read_system(hard), Form::regular, ranking, context), "y, z, x");
    EXPECT_EQ(in_easiest_ranking(read_system("ranking: x >> y\nx = y'"), Form::regular, ranking, context), "x >> y");
}

Judgement checked(const std::string& text) {
    const Document document = read_document(text, "test");
    Context context = limited();
    return check(document, document, context);
}

TEST(Questions, ClaimsNameTheRankingOfAChain) {
    EXPECT_EQ(checked(hard + "implies: x'/z' = 1/3 - y'\ndoes not imply: x'").verdict, Verdict::correct);
    const Judgement wrong = checked(hard + "implies: x'");
    EXPECT_EQ(wrong.verdict, Verdict::wrong);
    EXPECT_EQ(wrong.witness, "x'");
    EXPECT_TRUE(wrong.reason.ends_with("} (ranked y, z, x)")) << wrong.reason;
}

TEST(Questions, TheJudge) {
    const System system = read_system(hard);
    Decomposition claim = decompose(with_ranking(system, read_ranking("x, y, z")));
    const auto judged = [&](const std::vector<Component>& components, const Ring& ring) {
        Context context = limited();
        return judge(system, components, ring, context);
    };
    EXPECT_EQ(judged(claim.components, claim.ring).verdict, Verdict::correct);
    claim.components.erase(claim.components.begin());
    const Judgement lost = judged(claim.components, claim.ring);
    EXPECT_EQ(lost.kind, "lost solutions");
    EXPECT_TRUE(lost.reason.ends_with("} (ranked x, y, z)")) << lost.reason;
    EXPECT_EQ(judged({}, system.ring).kind, "lost solutions");
}

// With x^3 = z and y = x^2 + x, we have y^2 = x^2 + z*x + 2*z, and y^3 = 3*z*y + z^2 + z.
TEST(Exchange, LinearAlgebraChangesThePrimitiveElement) {
    const auto expect_conversion = [](const Texts& C, const Texts& expected, bool by_exchange) {
        const Notation from("y >> x >> z");
        const Notation to("x >> y >> z");
        Context context;
        EXPECT_EQ(to.shown(convert({{from.set(C)}}, from.ring, to.ring, false, context)), to.several({expected}));
        EXPECT_EQ(context.events.contains("primitive element"), by_exchange) << C[1];
    };
    expect_conversion({"x^3 - z", "y - x^2 - x"}, {"y^3 - 3*z*y - z^2 - z", "(z - 1)*x - y^2 + y + 2*z"}, true);
    expect_conversion({"x^3 - z", "y - x^2"}, {"y^3 - z^2", "z*x - y^2"}, true);
    // Here y = x^2 generates only a subfield.
    expect_conversion({"x^4 - z", "y - x^2"}, {"y^2 - z", "x^2 - y"}, false);
}

TEST(Exchange, InvertsCoefficients) {
    const Notation n("w >> x >> y >> z");
    Context context;
    const auto found = exchange(n("x^3 - z"), n("x^2*y - z*x^2 - z*x"), n.set({"x*w - 1"}), {}, context).value();
    EXPECT_EQ(n.shown({found.for_u}), n.one({"(y - z)^3 - z^2"}));
    EXPECT_EQ(n.shown({found.for_v}), n.one({"z*x - (y - z)^2"}));
    EXPECT_EQ(n.shown(found.upper), n.one({"z*w - x^2"}));
    EXPECT_TRUE(contains(found.S, n("z")));
    const auto high = exchange(n("x^9 - z"), n("x*y - 1"), n.set({"y*x*w - 1", "w^2 - x"}), {}, context).value();
    EXPECT_EQ(n.shown({high.for_u, high.for_v}), n.one({"z*y^9 - 1", "x - z*y^8"}));
    EXPECT_EQ(high.upper, n.set({"y*x*w - 1", "w^2 - x"}));
    EXPECT_FALSE(exchange(n("x^3 - z"), n("(x^3 - z)*y"), {}, {}, context));
    EXPECT_FALSE(exchange(n("x^3 - z*x"), n("x*y - x^2 - 1"), {}, {}, context));
    EXPECT_FALSE(exchange(n("x^3 - z"), n("y^2 - x^2"), {}, {}, context));
    EXPECT_FALSE(exchange(n("x^3 - y"), n("y - x^2"), {}, {}, context));
}

TEST(Exchange, ItsContractFires) {
    const Notation n("x >> y >> z");
    std::map<Variable, Variable> same;
    for (const Polynomial& v : n.set({"x", "y", "z"})) same[v.main_variable()] = v.main_variable();
    const Chain A = n.set({"y^3 - z^2", "z*x - y^2"});
    const auto broken = [&](const std::string& for_u, const std::string& for_v, const Texts& S) {
        Context context;
        const Exchanged found{n(for_u), n(for_v), {}, n.set(S)};
        return broken_by([&] { check_exchanged(n("x^3 - z"), found, A, Reordering(same), context); });
    };
    EXPECT_EQ(broken("y^3 - z^2", "z*x - y^2", {"z"}), "none");
    EXPECT_EQ(broken("y^3 - z^2", "z*x - y^2", {}), "convert.same_ideal");
    EXPECT_EQ(broken("y^4 - z^2*y", "z*x - y^2", {"z"}), "convert.same_ideal");
    EXPECT_EQ(broken("y^3 - z^2", "x^2 - y", {"z"}), "convert.same_ideal");
    EXPECT_EQ(broken("y^3 - z^2", "z*x + y^2", {"z"}), "convert.same_ideal");
}

TEST(RouteContracts, EachFires) {
    const Notation n("x >> y");
    const Notation easy("y >> x");
    Context context;
    const auto solved = [&](const Texts& F, const Texts& H, const Texts& C) {
        return broken_by([&] { check_solved_form(n.system(F, H), n.set(C), n.ring, context); });
    };
    EXPECT_EQ(solved({"x*y - 1"}, {"y"}, {"x*y - 1"}), "none");
    EXPECT_EQ(solved({"x*y - 1"}, {}, {"x*y - 1"}), "route.solved");
    EXPECT_EQ(solved({"x - y"}, {}, {"x - y", "y"}), "route.solved");
    EXPECT_EQ(solved({"x - y"}, {}, {"x + y"}), "route.solved");
    EXPECT_EQ(solved({"x - y"}, {"x' - y'"}, {"x - y"}), "route.solved");

    const auto one = [](const Notation& in, const Texts& C) {
        return Decomposition{.ring = in.ring, .components = {{in.set(C)}}};
    };
    const auto solves = [&](const std::string& f, const Decomposition& converted) {
        return broken_by([&] { check_converted_solves(n.system({f}), converted, context); });
    };
    EXPECT_EQ(solves("x' - y'", one(n, {"x - y"})), "none");
    EXPECT_EQ(solves("x' - y'", one(easy, {"x - y"})), "route.ranking");
    EXPECT_EQ(solves("x' - y'", one(n, {"x + y"})), "route.equations");

    const auto covers = [&](const Texts& source, const Texts& C) {
        return broken_by([&] { check_converted_covers(one(easy, source), one(n, C), context); });
    };
    EXPECT_EQ(covers({"y - x'"}, {"x' - y"}), "none");
    EXPECT_EQ(covers({"y - x'"}, {"x' + y"}), "route.covers");

    // A chain whose initial is a multiple of every prime that is tried has no point.
    Polynomial multiple = 1;
    for (std::size_t i = 0; i < 64; ++i) multiple = multiple * static_cast<std::int64_t>(PrimeField::number(i).p);
    const std::string pointless = to_text(multiple, n.ring) + "*y - 1";
    EXPECT_EQ(solves("y'", one(n, {pointless})), "none");
    EXPECT_EQ(solves("y", one(n, {pointless})), "route.equations");
    context.checks.clear();
    EXPECT_EQ(covers({pointless}, {pointless}), "none");
    EXPECT_FALSE(context.checks.contains("route.covers"));
}

}  // namespace
}  // namespace rgbound::tests
