// Work that must grow no faster than the job. It is counted in steps.
#include <fmt/format.h>

#include "notation.h"
#include "rgbound/ask/questions.h"
#include "rgbound/chains/normal_form.h"
#include "rgbound/read/detail/own_format.h"
#include "rgbound/solve/detail/models/jet.h"
#include "rgbound/solve/eliminate.h"

namespace rgbound::tests {
namespace {

Context within_steps(std::uint64_t steps) {
    return Context(Strategy::simplify, ContractLevel::full, {.max_steps = steps});
}

Polynomial factorial_up_to(std::int64_t n) { return n == 0 ? 1 : factorial_up_to(n - 1) * n; }

Fraction normal_form_in(const Notation& n, const Texts& set, const Fraction& f, Context context) {
    const auto C = CharacteristicSet::from(n.set(set), n.ring, context);
    return normal_forms({f}, C, n.ring, context).at(0).value.value();
}

TEST(Growth, HighDerivativesAreReducedOneAfterAnother) {
    // y = 1/(c − t), so y^(k) = k!·y^(k+1). Highest first, y^(100) would pass through 10^8 terms.
    const Notation n("y");
    const Polynomial value = factorial_up_to(100) * n("y^101");
    EXPECT_EQ(normal_form_in(n, {"y' - y^2"}, {n("y^(100)")}, within_steps(1'000'000)), Fraction{value});
    EXPECT_EQ(normal_form_in(n, {"y' - y^2"}, {1, n("y^(100)")}, within_steps(1'000'000)), (Fraction{1, value}));
    // y² = 2t + c, so y^(k) = (−1)·(−3)···(3 − 2k)/y^(2k−1), and 1·3···77 = 78!/(2^39·39!).
    const Fraction root = normal_form_in(n, {"y*y' - 1"}, {n("y^(40)")}, within_steps(1'000'000));
    EXPECT_EQ(root.denominator, n("y^79"));
    EXPECT_EQ(root.numerator * pow(2, 39) * factorial_up_to(39), -factorial_up_to(78));
    // y = sin(t + c).
    EXPECT_EQ(normal_form_in(n, {"y'^2 + y^2 - 1"}, {n("y^(99)")}, within_steps(1'000'000)), Fraction{n("-y'")});
    // u = 1/(c − x − 2y).
    const Notation partial("u", "independent: x, y");
    EXPECT_EQ(normal_form_in(partial, {"u[x] - u^2", "u[y] - 2*u^2"}, {partial("diff(u, x, 30, y, 20)")},
                             within_steps(1'000'000)),
              Fraction{factorial_up_to(50) * partial("2^20*u^51")});

    Context context = within_steps(1'000'000);
    EXPECT_TRUE(vanishes_on(n("y^(100) - 100*y*y^(99)"), n.set({"y' - y^2"}), n.ring, context));
    EXPECT_FALSE(vanishes_on(n("y^(100) - 99*y*y^(99)"), n.set({"y' - y^2"}), n.ring, context));
}

TEST(Growth, HighDerivativesThatCancelAreNotExpanded) {
    // The normal form of y^(40) has a term for most monomials of degree up to 41 in five variables.
    const Notation n("y", "constants: a, b, c");
    const Polynomial f = n("y' - a*y^2 - b*t*y - c - t^2");
    Context context = within_steps(5'000'000);
    EXPECT_TRUE(vanishes_on(differentiate(f, n.ring, 39), {f}, n.ring, context));
    context.budget.max_size = 5'000;
    EXPECT_THROW(normal_forms({{n("y^(40)")}}, {{f}, n.ring}, n.ring, context), LimitReached);
}

/// x1' = u − x1, x2' = x1 − x2, …, so that (δ + 1)^n xn = u.
System compartments_in_a_row(int n, const std::string& more = "") {
    std::string text = "x1' = u - x1\n";
    for (int i = 2; i <= n; ++i) text += fmt::format("x{0}' = x{1} - x{0}\n", i, i - 1);
    return read_system(text + fmt::format("y = x{}\n", n) + more);
}

TEST(Growth, TheJacobianOfAChainCostsTheCubeOfItsLength) {
    const auto steps = [](int n) {
        const System system = compartments_in_a_row(n);
        Context context;
        const models::Model model =
            models::as_model(find_solved_form(system, context).value(), Notation("y, u").ring).value();
        Budget budget;
        models::Jacobian jacobian(model, 0, budget);
        for (int k = 0; k <= n; ++k) EXPECT_EQ(jacobian.add(model.ring.raised(model.outputs().at(0), k)), k < n);
        return budget.steps;
    };
    EXPECT_LE(steps(40), 8 * steps(20));
}

TEST(Growth, AChainKeepsItsInputAtFirst) {
    constexpr int n = 90;
    Context context(Strategy::simplify, ContractLevel::structural, {.max_steps = 50'000'000});
    const Decomposition relations =
        eliminate_by_way(compartments_in_a_row(n, "z' = u"), {"y", "z"}, {}, context).relations;
    Polynomial left = read_polynomial("y", relations.ring);
    for (int i = 0; i < n; ++i) left = differentiate(left, relations.ring) + left;
    EXPECT_EQ(relations.components.at(0).equations,
              Polynomials{up_to_unit(left - read_polynomial("z'", relations.ring))});
    EXPECT_TRUE(context.events.contains("inputs kept at first"));
}

TEST(Growth, AnAngleLosesItsSineAndCosine) {
    const std::string equation = "(J + s^2)*q'' + s*c*q'^2 + a*s + b*c = 1\n";
    const auto relations = [&](const std::string& more, EliminationWay way) {
        Context context = within_steps(20'000'000);
        const System system = read_system("constants: J, a, b\n" + equation + more);
        return eliminate_by_way(system, {"q"}, {.way = way}, context).relations.components.at(0).equations;
    };
    const Polynomials found = relations("s' = q'*c; c' = -q'*s; s^2 + c^2 = 1", EliminationWay::automatic);
    // With w = tan(q/2) it is a model, which goes another way. SymPy's resultant has 506 terms.
    EXPECT_EQ(found, relations("s = 2*w/(1 + w^2); c = (1 - w^2)/(1 + w^2); 2*w' = q'*(1 + w^2); J + s^2 != 0",
                               EliminationWay::projections));
    EXPECT_EQ(found.at(0).term_count(), 506U);
}

TEST(Growth, MembershipComparesNoComponents) {
    std::string text = "ranking: y\ncomponent: y = 0\n";
    for (int i = 1; i <= 20; ++i) text += fmt::format("component: y' = {}*y\n", i);
    const questions::Problem problem = questions::problem_of(read_dsys(text, "f"));
    questions::Caller caller;
    EXPECT_TRUE(answer(problem, questions::MemberRequest{"y*y'' - y'^2"}, caller).value.holds);
    EXPECT_FALSE(answer(problem, questions::MemberRequest{"y'' - 20*y'"}, caller).value.holds);
    // The first lies in all others.
    EXPECT_FALSE(caller.context.events.contains("absorbed"));
}

TEST(Growth, TermsOfKnownFactorsGetNoNodes) {
    const auto nodes = [](int terms) {
        std::string text = "0";
        for (int i = 0; i < terms; ++i) text += fmt::format(" - {}*x'^{}*y^(4)^{}", i, i % 7 + 1, i % 5 + 1);
        io::Source source(text, "f");
        const io::ParsedFile file = io::parse_own_format(source, nullptr);
        return file.tree.size(file.formulas.at(0).expression);
    };
    EXPECT_EQ(nodes(2000), nodes(100));
}

}  // namespace
}  // namespace rgbound::tests
