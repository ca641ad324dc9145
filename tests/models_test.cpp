// Elimination for models. Expected relations are derived by hand in the comments.
#include <fmt/format.h>

#include "notation.h"
#include "rgbound/algebra/resultant.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/convert/detail/images/field.h"
#include "rgbound/solve/detail/models/jet.h"
#include "rgbound/solve/eliminate.h"
#include "solve/models/invariants.h"
#include "solve/models/relations.h"

namespace rgbound::tests {
namespace {

constexpr std::array model_ways{EliminationWay::projections, EliminationWay::interpolation, EliminationWay::automatic};

EliminationByWay eliminated(const std::string& text, const Texts& keep, const EliminateOptions& options,
                            Counters* events = nullptr) {
    Context context(Strategy::simplify, ContractLevel::full, {.max_steps = 200'000'000});
    EliminationByWay result = eliminate_by_way(read_system(text), keep, options, context);
    if (events != nullptr) *events = context.events;
    return result;
}

void expect_equations(const Decomposition& relations, const Texts& expected) {
    Polynomials wanted;
    for (const std::string& text : expected) insert(wanted, up_to_unit(read_polynomial(text, relations.ring)));
    ASSERT_EQ(relations.components.size(), 1U);
    EXPECT_EQ(to_text(relations.components[0].equations, relations.ring), to_text(wanted, relations.ring));
}

void expect_relations(const std::string& text, const Texts& keep, const Texts& expected) {
    for (const EliminationWay way : model_ways) {
        SCOPED_TRACE(text + " by " + std::string(way_name(way)));
        const EliminationByWay result = eliminated(text, keep, {.way = way});
        expect_equations(result.relations, expected);
        EXPECT_EQ(result.method, Elimination::Method::conversion);
        EXPECT_EQ(result.way, way == EliminationWay::automatic ? EliminationWay::projections : way);
    }
}

TEST(Models, OneOutput) {
    // y' = 2x(u − x) = 2xu − 2y, and x² = y.
    expect_relations("x' = u - x; y = x^2", {"y", "u"}, {"(y' + 2*y)^2 - 4*u^2*y"});
    // (y'/y)' = −b·z' = −b·z·(d·y − c), and b·z = a − y'/y.
    expect_relations("constants: a, b, c, d\ny' = a*y - b*y*z; z' = d*y*z - c*z", {"y"},
                     {"y*y'' - y'^2 + (a*y^2 - y*y')*(d*y - c)"});
    // x = 1/y, so y' = −x'·y² = −t·y³/(y + 1).
    expect_relations("x' = t/(1 + x); y = 1/x", {"y"}, {"(y + 1)*y' + t*y^3"});
    // No output sees z or w, and w is not even a state.
    expect_relations("x'' = -x; z' = x*w; y = x + x'", {"y"}, {"y'' + y"});
    // Only the sum of the two states is seen.
    expect_relations("x' = x + z^2; z' = z - z^2; y = x + z", {"y"}, {"y' - y"});
    // y = x² + z² and y' = 2x² + 4z² hold only even powers, and y = A·e^2t + B·e^4t.
    expect_relations("x' = x; z' = 2*z; y = x^2 + z^2", {"y"}, {"y'' - 6*y' + 8*y"});
}

TEST(Models, TheCoefficientOfAStateBecomesAState) {
    // y = x·w for w = z + 1, with x' = x and w' = 2w.
    expect_relations("x' = x; z' = 2*z + 2; y = x*(z + 1)", {"y"}, {"y' - 3*y"});
    // With w' = 1 instead, y = c·e^t·(t + d).
    expect_relations("x' = x; z' = 1; y = x*(z + 1)", {"y"}, {"y'' - 2*y' + y"});
}

TEST(Models, SubstitutionIsForStatesThatCanBeSolvedFor) {
    const EliminateOptions options{.way = EliminationWay::substitution};
    // z = y'/u, and z' = −y. The state w is never seen.
    expect_equations(eliminated("x' = u*z; z' = -x; w' = x; y = x", {"y", "u"}, options).relations,
                     {"y''*u - y'*u' + y*u^2"});
    expect_equations(eliminated("x' = x + z^2; z' = z - z^2; y = x + z", {"y"}, options).relations, {"y' - y"});
    expect_equations(eliminated("x' = 2147483647*2147483629*z; z' = x; y = x", {"y"}, options).relations,
                     {"y'' - 2147483647*2147483629*y"});
    EXPECT_THROW(eliminated("x' = 1; y = x^2", {"y"}, options), PreconditionError);
}

TEST(Models, ParametersStayUnknowns) {
    expect_relations("parameters: a\nx' = a*x; y = x^2", {"y"}, {"a'", "y' - 2*a*y"});
    // Under a >> y the parameter is y'/2y, and its derivative gives the relation.
    expect_relations("ranking: x >> a >> y\nparameters: a\nx' = a*x; y = x^2", {"y"}, {"2*a*y - y'", "y*y'' - y'^2"});
}

TEST(Models, TheRankingOfTheOutputs) {
    const std::string model = "x' = z; z' = -x + u; p = x; q = z\nranking: x, z >> ";
    expect_relations(model + "p >> q >> u", {"p", "q", "u"}, {"q'' + q - u'", "p + q' - u"});
    expect_relations(model + "p, q >> u", {"p", "q", "u"}, {"p' - q", "q' + p - u"});
    expect_relations(model + "u >> q >> p", {"p", "q", "u"}, {"q - p'", "u - p'' - p"});
    const EliminationByWay other =
        eliminated(model + "p, q, u", {"p", "q", "u"}, {.ranking = read_ranking("x >> u >> q >> p")});
    expect_equations(other.relations, {"q - p'", "u - p'' - p"});
    EXPECT_THROW(eliminated(model + "p, q, u", {"p", "q"}, {.ranking = read_ranking("p")}), PreconditionError);
}

TEST(Models, AnyRankingHasShiftsThatMakeTheProjectionsLead) {
    for (const EliminationWay way : model_ways) {
        const EliminationByWay result =
            eliminated("x''' = u; z' = z; p = x; q = z + u", {"p", "q", "u"}, {.way = way, .any_ranking = true});
        EXPECT_EQ(to_text(result.relations.ring.declarations().ranking), "p, q+2 >> u");
        expect_equations(result.relations, {"p''' - u", "q' - q - u' + u"});
    }
}

TEST(Models, ProjectionsThatDescribeMoreThanTheModel) {
    // p' and q' are both ±√(…), but with one sign: x = 2p' = q'.
    const std::string model = "ranking: x, z >> q >> p\nx' = 1; z' = x; p = x^2/4; q = z";
    expect_relations(model, {"p", "q"}, {"p'^2 - p", "q' - 2*p'"});
    Counters events;
    eliminated(model, {"p", "q"}, {.way = EliminationWay::projections}, &events);
    EXPECT_EQ(events["projections were not prime"], 1U);
    // Here the two roots are independent.
    const std::string twins = "ranking: x, z >> q >> p\nx' = 1; z' = 1; p = x^2; q = z^2";
    expect_relations(twins, {"p", "q"}, {"p'^2 - 4*p", "q'^2 - 4*q"});
    eliminated(twins, {"p", "q"}, {.way = EliminationWay::projections}, &events);
    EXPECT_EQ(events["projections were not prime"], 0U);
}

TEST(Models, CoefficientsThatNeedSeveralPrimes) {
    expect_relations("x' = 3^100*x + 7^50; y = x/5^60", {"y"}, {"5^60*y' - 3^100*5^60*y - 7^50"});
}

TEST(Models, CoefficientsThatVanishModuloThePrimes) {
    // The first prime hides z from the Jacobian, or leaves no jet.
    expect_relations("x' = 2147483647*z; z' = x; y = x", {"y"}, {"y'' - 2147483647*y"});
    expect_relations("x' = x/2147483647; y = x", {"y"}, {"2147483647*y' - y"});
    // With the next two as well, Algorithm 6 is left.
    const std::string model = "x' = x/(2147483647*2147483629*2147483587); y = x";
    EXPECT_THROW(eliminated(model, {"y"}, {.way = EliminationWay::projections}), PreconditionError);
    const EliminationByWay result = eliminated(model, {"y"}, {});
    EXPECT_EQ(result.way, EliminationWay::conversion);
    expect_equations(result.relations, {"2147483647*2147483629*2147483587*y' - y"});
}

TEST(Models, AWayThatCannotArriveGivesUp) {
    // Both Jacobians take y for a constant, and there is no relation of order 0.
    expect_relations("x' = x; y = 2147483647*2147483629*x", {"y"}, {"y' - y"});
    // The resultant would have 64 rows.
    const EliminationByWay high = eliminated("x' = 1; y = x^64", {"y"}, {});
    expect_equations(high.relations, {"y'^64 - 64^64*y^63"});
    EXPECT_NE(high.way, EliminationWay::projections);
    // A slice y = c falls into conjugate lines, of which a prime may see only one.
    for (const int n : {3, 5, 7}) {
        const std::string model = fmt::format("x' = 1; z' = 0; y = (x + z)^{}", n);
        try {
            const Decomposition found = eliminated(model, {"y"}, {.way = EliminationWay::interpolation}).relations;
            expect_equations(found, {fmt::format("y'^{0} - {0}^{0}*y^{1}", n, n - 1)});
        } catch (const PreconditionError& error) {
            EXPECT_STREQ(error.what(), "this way leads to no answer for this model");
        }
    }
}

TEST(Models, ARelationOverAnAlgebraicParameterIsConverted) {
    // Solved for y', the relation is (u² − 2)·y' = u + a. As a polynomial in u that has the false factor u + a.
    Context context;
    const System solved = read_system("ranking: y >> u; parameters: a; a^2 = 2; (u^2 - 2)*y' = u + a");
    const Ring ring = with_ranking(solved.ring, {{{"u"}}, {{"y"}}});
    const CharacteristicSet C = models::in_ranking({solved.ring, solved.equations}, ring, context);
    EXPECT_EQ(C.elements(), read_system("ranking: u >> y; parameters: a; a^2 = 2; (u - a)*y' = 1").equations);
}

TEST(Models, AJetFollowsTheRootOfAConstraint) {
    // y² = x and x' = 1, so 2y·y' = 1 and 2y·∂y/∂x = 1.
    Context context;
    const Notation n("y >> x");
    const SolvedForm solved{n.ring, {n.set({"x' - 1", "y^2 - x"}), n.ring}};
    const models::Model model = models::as_constrained_model(solved, Notation("y").ring, context.budget).value();
    const Variable y = model.outputs().at(0);
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        models::Jet jet(model, seed);
        const Residue twice = jet.field().multiply(2, jet.value(y));
        EXPECT_EQ(jet.field().multiply(twice, jet.value(model.ring.raised(y))), 1U);
        EXPECT_EQ(jet.field().multiply(twice, jet.gradient(y, model.free_states()).at(0)), 1U);
    }
}

TEST(Models, OtherSystemsGoTheOtherWays) {
    for (const std::string text : {"x' = w; y = x", "x'^2 = x; y = x; x' != 0"}) {
        EXPECT_EQ(eliminated(text, {"y"}, {}).way, EliminationWay::conversion);
        EXPECT_THROW(eliminated(text, {"y"}, {.way = EliminationWay::interpolation}), PreconditionError);
    }
    const std::string cases = "x*y = 0; x' = 1";
    EXPECT_THROW(eliminated(cases, {"y"}, {.way = EliminationWay::conversion}), PreconditionError);
    const EliminationByWay result = eliminated(cases, {"y"}, {.any_ranking = true});
    EXPECT_EQ(result.way, EliminationWay::decomposition);
    expect_equations(result.relations, {"y"});
    Context paper(Strategy::paper);
    EXPECT_EQ(eliminate_by_way(read_system("x' = x; y = x"), {"y"}, {}, paper).way, EliminationWay::conversion);
}

const std::string dense_model = R"(x' = 2*z^4 + 3*x*z^3 - x^3*z + 5*x^2*z^2 + z^2 + x^4 + z + 1
z' = z^4 + 4*x^2*z^2 - x*z^3 + 3*x^4 + x*z + x - 2)";

TEST(Models, ADenseModelIsFoundTheSameEachWay) {
    Texts heard;
    const EliminateOptions options{.progress = [&](const std::string& words) { heard.push_back(words); }};
    const Decomposition raced = eliminated(dense_model, {"x"}, options).relations;
    for (const EliminationWay way : {EliminationWay::projections, EliminationWay::interpolation}) {
        EXPECT_EQ(eliminated(dense_model, {"x"}, {.way = way}).relations.components, raced.components);
    }
    // x' and x'' have the degrees 4 and 7 in z, so their resultant has the degree 4 in x'' and 7 in x'.
    const Polynomial& P = raced.components.at(0).equations.at(0);
    EXPECT_EQ(P.degree(), 4U);
    EXPECT_EQ(degree_in(P, raced.ring.derivative(0, 1)), 7U);
    EXPECT_EQ(heard.at(0), "projections, round 1 of at most 1");
}

TEST(Models, TheSearchTakesAnotherPassWhenARoundCostsTooMuch) {
    const std::string path = std::string(std::getenv("RGBOUND_SOURCE")) + "/bench/systems/published/siaqjr.dsys";
    Texts heard;
    const EliminateOptions options{.way = EliminationWay::projections,
                                   .progress = [&](const std::string& words) { heard.push_back(words); }};
    Context context(Strategy::simplify, ContractLevel::full, {.max_steps = 20'000'000});
    const Document model = read_file(path);
    const Decomposition found = eliminate_by_way(model.system, model.keep, options, context).relations;
    EXPECT_GT(std::ranges::count(heard, heard.at(0)), 1);
    // Each of the six states acts on an output.
    EXPECT_EQ(freedom(found.components.at(0).equations, found.ring).initial_values, 6U);
    EXPECT_EQ(context.checks["model.relations"], 1U);
}

TEST(Models, LimitsHold) {
    for (const EliminationWay way : model_ways) {
        for (const Budget& budget : {Budget{.max_steps = 5'000}, Budget{.max_size = 100}}) {
            Context context(Strategy::simplify, ContractLevel::full, budget);
            EXPECT_THROW(eliminate_by_way(read_system(dense_model), {"x"}, {.way = way}, context), LimitReached);
        }
    }
}

TEST(Models, ContractsFire) {
    const System system = read_system("x' = z; z' = -x; y = x; w = 1");
    Context context;
    const Notation n("y, w");
    const models::Model model = models::as_model(find_solved_form(system, context).value(), n.ring).value();
    const auto broken = [&](const Texts& relations) {
        return broken_by([&] { models::check_relations({n.ring, n.set(relations)}, model, context); });
    };
    EXPECT_EQ(broken({"y'' + y", "w - 1"}), "none");
    EXPECT_EQ(broken({"y'' - y", "w - 1"}), "model.relations");
    EXPECT_EQ(broken({"y''' + y'", "w - 1"}), "model.orders");
    EXPECT_EQ(broken({"y'' + y"}), "model.orders");
    EXPECT_EQ(broken_by([&] { models::check_some_factor_vanishes({}, {1}, context); }), "model.factor");
}

TEST(Models, TheFieldOfInterpolation) {
    const implicit::Field field(std::uint64_t{1} << 61U);
    const implicit::Word p = field.prime();
    EXPECT_EQ(field.multiply(p - 2, p - 3, p - 1), 5U);
    std::set<implicit::Word> roots;
    for (implicit::Word shift = 0; shift < 20; ++shift) {
        for (const implicit::Word root : some_roots({p - 60, 62, p - 20, 2}, shift, field)) roots.insert(root);
    }
    EXPECT_EQ(roots, (std::set<implicit::Word>{2, 3, 5}));
    EXPECT_THROW((void)field.divide(1, 0), implicit::Degenerate);
    // 12/s at 1, 2, 3 and 4. Two nodes would fix it, so three show it.
    EXPECT_FALSE(field.denominator({1, 2}, {12, 6}));
    const implicit::Words at_nodes = field.denominator({1, 2, 3, 4}, {12, 6, 4, 3}).value();
    EXPECT_EQ(field.divide(at_nodes[3], at_nodes[0]), 4U);
}

TEST(Resultants, DeterminantsByHand) {
    const Notation n("x, y");
    Workspace workspace;
    EXPECT_EQ(determinant({{n("x"), 2}, {3, n("y")}}, workspace), n("x*y - 6"));
    EXPECT_EQ(determinant({{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}, workspace), 1);
    EXPECT_EQ(determinant({{1, 1, 1}, {1, 1, 2}, {0, 0, 1}}, workspace), 0);
    EXPECT_EQ(determinant({{0, 0}, {1, 2}}, workspace), 0);
    EXPECT_THROW(determinant(Matrix(64, Polynomials(64, 1)), workspace), LimitReached);
    EXPECT_THROW(resultant_factors(n("x"), n("y"), n("x").main_variable(), workspace), PreconditionError);
    EXPECT_THROW(resultant_factors(n("y"), n("x"), n("x").main_variable(), workspace), PreconditionError);
}

}  // namespace
}  // namespace rgbound::tests
