// The examples of the paper that have one derivation, and the corrections of docs/paper.md.
#include "notation.h"
#include "rgbound/algebra/numbers.h"
#include "rgbound/decompose/bounds.h"
#include "rgbound/decompose/prolong.h"

namespace rgbound::tests {
namespace {

void expect_components(const Notation& n, const System& system, const std::vector<Texts>& expected) {
    each_way([&](const DecomposeOptions& options, Context& context) {
        EXPECT_EQ(n.shown(decompose(system, options, context)), n.several(expected));
    });
}

std::string prolonged(const Notation& n, const Texts& C, const Orders& m, Strategy strategy = Strategy::paper) {
    Context context(strategy);
    const auto result = differentiate_and_autoreduce({n.set(C), n.ring}, m, n.ring, context);
    return result ? n.shown(result->B) : "{1}";
}

/// A remainder procedure that adds `padding` to the remainder of `dividend` once D has `size` elements.
RemainderProcedure padding_of(const Polynomial& dividend, std::size_t size, const Polynomial& padding) {
    return [=](const Polynomial& f, const Polynomials& D, const Ring& ring, Context& context) {
        const bool applies = f == dividend && D.size() == size && D.front().degree() == 2;
        return WideRemainder{differential_remainder(f, D, ring, context), applies ? padding : 0};
    };
}

TEST(Paper, TheBoundIsReached) {
    const Notation n("x >> y >> z");
    const System system = n.system({"x + y + z", "x'"});
    expect_components(n, system, {{"y' + z'", "x + y + z"}});
    const Statistics statistics = decompose(system).statistics;
    EXPECT_EQ(decomposition_bounds(system.equations, {}, n.ring).M, 1);
    EXPECT_EQ(statistics.order_sum, 2);
    EXPECT_EQ(statistics.order_bound, "2");
}

TEST(Paper, ACharacteristicSetMayLackALeadingUnknown) {
    const Notation n("x >> y");
    expect_components(n, n.system({"x + y", "y"}), {{"x", "y"}});
}

TEST(Paper, ProlongingInOrderOfRankRemovesWhatAlgebraicReductionCannot) {
    const Notation n("y2 >> y1");
    EXPECT_EQ(prolonged(n, {"y1", "y2 + y1'"}, {2, 1}), n.one({"y1", "y1'", "y2", "y2'", "y2''"}));
}

TEST(Paper, LeadersComeBack) {
    const Notation n("x >> y >> z");
    expect_components(n, n.system({"y + z", "x", "x^2 + z"}), {{"z", "y", "x"}});
}

TEST(Paper, ALeaderIsLostForGood) {
    const Notation n("x >> y >> z");
    expect_components(n, n.system({"z*y", "x", "x^2 + z"}), {{"z", "x"}});
}

TEST(Paper, AWeakDTriangularSetWithAVanishingInitialEnds) {
    const Notation n("y >> x");
    expect_components(n, n.system({"x", "x*y"}), {{"x"}});
    EXPECT_EQ(prolonged(n, {"x", "x*y"}, {0, 0}), "{1}");
}

TEST(Paper, TwoWaysToReduceGiveDifferentRemainders) {
    const Notation n("z >> y >> x >> t");
    const Polynomials C = n.set({"x*(x - 1)", "(x - 1)*y", "z + y + t*x"});
    Context context(Strategy::paper);
    const auto remainder = [&](const ReductionOrder& order) {
        return up_to_unit(differential_remainder(n("z' + y'"), C, n.ring, context, order).remainder());
    };
    EXPECT_EQ(remainder(highest_first()), n("t'*x"));
    EXPECT_EQ(remainder(lowest_first()), 0);
    EXPECT_EQ(truncate(n("x*t^(9)"), {1, 1, 1, 1}, n.ring), 0);
}

TEST(Paper, TheProlongationGeneratesTheIdealInItsVariables) {
    const Notation n("x >> y");
    EXPECT_EQ(prolonged(n, {"y'", "x + y"}, {2, 1}), n.one({"y'", "x + y", "x'", "x''"}));
}

TEST(Corrections, TheFilterTestsTheLeaderAlone) {
    const Notation n("y2 >> y1");
    EXPECT_EQ(prolonged(n, {"y1^2 - 2", "y2 - y1"}, {1, 0}), n.one({"y1^2 - 2", "y2 - y1", "y1*y2'"}));
    EXPECT_EQ(prolonged(n, {"y1'^2 - y1", "y2 - y1'"}, {1, 1}), n.one({"y1'^2 - y1", "y2 - y1'", "2*y1'*y2' - y1'"}));
    expect_components(n, n.system({"y1^2 - 2", "y2 - y1", "y2'"}), {{"y1^2 - 2", "y2 - y1"}});
}

TEST(Corrections, OfTwoDivisorsWithOneLeaderThatFromBIsKept) {
    // δ(y² − x) = 2yy' − x' becomes 2yy' − 1 in B. Dividing z' − y' by the former would bring x' back.
    const Notation n("z >> y >> x");
    EXPECT_EQ(prolonged(n, {"x' - 1", "y^2 - x", "z - y"}, {1, 1, 1}),
              n.one({"x' - 1", "y^2 - x", "2*y*y' - 1", "z - y", "2*y*z' - 1"}));
}

TEST(Corrections, EdgeInputs) {
    const Notation n("y");
    expect_components(n, n.system({"0", "y"}), {{"y"}});
    expect_components(n, n.system({"t + 1", "y"}), {});
    expect_components(n, n.system({"y'"}, {"0"}), {});
    expect_components(n, n.system({}, {"y"}), {Texts{}});
    Context context;
    EXPECT_EQ(decompose(n.system({}, {"y", "t"}), {.form = Form::regular}, context).components,
              (std::vector<Component>{{{}, n.set({"y"})}}));
}

TEST(Corrections, SystemsWithoutASolutionAreNotShown) {
    const Notation n("l >> x >> y", "constants: g");
    each_way([&](DecomposeOptions options, Context& context) {
        for (const Form form : {Form::regular, Form::characteristic}) {
            options.form = form;
            EXPECT_TRUE(decompose(n.system({"y - 1", "x^2", "l + g"}, {"x"}), options, context).components.empty());
        }
    });
}

TEST(Corrections, ARemainderThatTruncatesToZeroIsNoUnit) {
    // Under the literal strategy x lies in the saturated ideal of the first three, so the padding is allowed.
    const Notation n("z >> y >> x >> t");
    const System system = n.system({"x*(x - 1)", "(x - 1)*y", "z + y + t*x", "z' + y'"});
    const RemainderProcedure padded = [&](const Polynomial& f, const Polynomials& D, const Ring& ring,
                                          Context& context) {
        const bool applies =
            D.size() > 1 && D[0] == n("x*(x - 1)") && D[1] == n("(x - 1)*y") && rank(f) > rank(D.back());
        return WideRemainder{differential_remainder(f, D, ring, context, lowest_first()), applies ? n("x*t^(9)") : 0};
    };
    Context context(Strategy::paper);
    EXPECT_EQ(n.shown(decompose(system, {.algorithm = Algorithm::independent, .remainder = padded}, context)),
              n.several({{"x", "y", "z"}, {"t'", "x - 1", "z + y + t"}}));
    EXPECT_GT(context.events["truncation"], 0);
}

TEST(Corrections, ARemainderOfHigherRankLosesNoSolution) {
    const Notation n("z >> y >> x >> t");
    const System system = n.system({"x*(x - 1)", "(x - 1)*y", "z + y + t*x"});
    std::size_t risen = 0;
    const RemainderProcedure inner = padding_of(n("z*x - z"), 2, n("x*z^2"));
    const RemainderProcedure counted = [&](const Polynomial& f, const Polynomials& D, const Ring& ring,
                                           Context& context) {
        WideRemainder wide = inner(f, D, ring, context);
        risen += wide.padding.is_zero() ? 0 : 1;
        return wide;
    };
    Context context(Strategy::paper);
    EXPECT_EQ(n.shown(decompose(system, {.algorithm = Algorithm::independent, .remainder = counted}, context)),
              n.several({{"x", "y", "z"}, {"x - 1", "z + y + t"}}));
    EXPECT_GT(risen, 0);
}

TEST(Corrections, AFallenRankEndsTheBranch) {
    const Notation n("z >> y >> x");
    expect_components(n, n.system({"x", "x*y - 1", "x*z - 1"}), {});
    // Here x joins C after the other two.
    const Notation m("w >> z >> y >> x");
    expect_components(m, m.system({"x*y - 1", "x*z - 1", "w", "w + x"}), {});
}

TEST(Corrections, ConversionKeepsNoComponentWithOtherLeaders) {
    const Notation from("z >> x >> y");
    const Notation to("x >> z >> y");
    for (const Strategy strategy : {Strategy::paper, Strategy::simplify}) {
        Context context(strategy);
        const auto C = CharacteristicSet::from(from.set({"y' - 1", "z - x*y"}), from.ring, context);
        const std::vector<CharacteristicSet> sets = convert_characterizable(C, from.ring, to.ring, context);
        ASSERT_EQ(sets.size(), 1);
        EXPECT_EQ(to.shown(sets[0].elements()), to.one({"y' - 1", "x*y - z"}));
    }
}

TEST(Corrections, BoundsForConversion) {
    const auto bounds = [](const std::string& ranking, const Texts& C) {
        const Notation n(ranking);
        const ConversionBounds found = conversion_bounds({n.set(C), n.ring}, n.ring);
        return std::tuple(found.M1, integer_text(found.M2), found.M_C);
    };
    EXPECT_EQ(bounds("x, y", {"x''' - y", "y'"}), std::tuple(6, "4", 4));            // |C| = n: 1!·4
    EXPECT_EQ(bounds("w, x, y, z", {"w' - x", "x' - y'"}), std::tuple(2, "18", 2));  // 3·2·3
    EXPECT_EQ(bounds("x", {}), std::tuple(0, "0", 0));
    EXPECT_EQ(integer_text(falling_bound(26, 26, 1)), "15511210043330985984000000");  // 25!
}

TEST(Corrections, ProlongationNeedsTheOrdersOfTheSet) {
    const Notation n("y2 >> y1");
    EXPECT_THROW(prolonged(n, {"y1", "y2 + y1'"}, {2, 0}), PreconditionError);
    EXPECT_THROW(prolonged(n, {"y1"}, {2}), PreconditionError);
    EXPECT_THROW(prolonged(n, {"y1", "y1'"}, {2, 2}), PreconditionError);
}

TEST(Simplify, AContentJoinsTheInequations) {
    const Notation n("y >> z >> x, w");
    Context context;
    const auto result =
        differentiate_and_autoreduce({n.set({"z - x*w", "z*y - x"}), n.ring}, {0, 0, 0, 0}, n.ring, context);
    EXPECT_EQ(n.shown(result.value().B), n.one({"z - x*w", "w*y - 1"}));
    EXPECT_EQ(result.value().contents, n.set({"x"}));
}

}  // namespace
}  // namespace rgbound::tests
