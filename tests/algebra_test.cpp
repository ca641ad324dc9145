#include "algebra/hints.h"
#include "notation.h"
#include "rgbound/algebra/factor.h"
#include "rgbound/algebra/integer.h"
#include "rgbound/algebra/modular.h"
#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/subresultants.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/rank.h"

namespace rgbound::tests {
namespace {

class Algebra : public testing::Test {
protected:
    Notation n{"z >> y >> x", "constants: c"};
    Workspace workspace;
};

TEST_F(Algebra, IntegersHaveNoLimit) {
    EXPECT_EQ(integer_text(pow(2, 128)), "340282366920938463463374607431768211456");
    EXPECT_EQ(pow(2, 62) - 1, Polynomial((std::int64_t{1} << 62) - 1));
    EXPECT_EQ(integer_text(Polynomial(INT64_MIN)), "-9223372036854775808");
    EXPECT_EQ(to_integer(-pow(10, 30)), -Integer("1000000000000000000000000000000"));
    EXPECT_EQ(integer_gcd(pow(6, 70), -pow(10, 70)), pow(2, 70));
    EXPECT_EQ(integer_residue(-pow(10, 30), 7), 6);  // 10^6 ≡ 1
    EXPECT_LT(-pow(10, 30), Polynomial(-5));
    EXPECT_GT(pow(10, 31), pow(10, 30));
    // Twenty products of this size overflow two words.
    const Polynomial large = (std::int64_t{1} << 62) - 1;
    EXPECT_EQ(sum_of_products(std::vector<Product>(20, {&large, &large})), large * large * 20);
}

TEST_F(Algebra, ExactDivision) {
    EXPECT_EQ(try_divide(n("x^2*y^2 - 1"), n("x*y + 1")), n("x*y - 1"));
    for (const char* divisor : {"x*y + 2", "2", "z", "y^3", "x", "2*x*y + 2"}) {
        EXPECT_FALSE(try_divide(n("x^2*y^2 - 1"), n(divisor))) << divisor;
    }
    EXPECT_THROW(try_divide(1, 0), PreconditionError);
    EXPECT_THROW(divide_exactly(3, 2), PreconditionError);
}

TEST_F(Algebra, PseudoDivisionScalesNoMoreThanItNeeds) {
    // x²y³ + 1 by xy − 1: only the last of three steps needs the initial.
    const Division least = pseudo_divide(n("x^2*y^3 + 1"), n("x*y - 1"), workspace);
    EXPECT_EQ(least.multiplier, n.set({"x"}));
    EXPECT_EQ(least.remainder, n("x + 1"));
    workspace.strategy = Strategy::paper;
    const Division literal = pseudo_divide(n("x^2*y^3 + 1"), n("x*y - 1"), workspace);
    EXPECT_EQ(product(literal.multiplier), n("x^3"));
    EXPECT_EQ(literal.remainder, n("x^3 + x^2"));
    EXPECT_EQ(pseudo_divide(n("x"), n("y"), workspace).remainder, n("x"));
    EXPECT_THROW(pseudo_divide(n("x"), 2, workspace), PreconditionError);
}

TEST_F(Algebra, SubresultantsOfKnuthsPair) {
    // The Art of Computer Programming, 4.6.1: the sequence is 15x⁴ − 3x² + 9, 65x² + 125x − 245, 9326x − 12300, 260708.
    Polynomials S = subresultants(n("x^8 + x^6 - 3*x^4 - 3*x^3 + 8*x^2 + 2*x - 5"),
                                  n("3*x^6 + 5*x^4 - 4*x^2 - 9*x + 21"), workspace);
    for (Polynomial& p : S) p = p * leading_sign(p);
    EXPECT_EQ(S, (Polynomials{260708, n("9326*x - 12300"), n("169*x^2 + 325*x - 637"), n("25*x^4 - 5*x^2 + 15")}));
    EXPECT_THROW(subresultants(n("x"), n("y"), workspace), PreconditionError);
    EXPECT_THROW(bezout_cofactor(n("x^2 - 1"), n("x - 1"), workspace), PreconditionError);
}

TEST_F(Algebra, Factors) {
    const Factorization found = factor(n("-6*x^2*(y + 1)^3*(x*y - z)"), workspace);
    EXPECT_EQ(found.unit, 6);
    EXPECT_EQ(found.factors, (std::vector<Factor>{{n("x"), 2}, {n("y + 1"), 3}, {n("z - x*y"), 1}}));
    EXPECT_EQ(bases(factor(n("x*y + x + y + 1"), workspace)), n.set({"x + 1", "y + 1"}));
    EXPECT_EQ(bases(factor_over_field(n("(c + t)*y^2"), workspace)), n.set({"y"}));
    EXPECT_THROW(factor(0, workspace), PreconditionError);
}

TEST_F(Algebra, FalseHintsAreRefused) {
    EXPECT_EQ(hints::checked_gcd(n("x^2 - 1"), n("x^2 - x"), n("x - 1")), n("x - 1"));
    for (const char* hint : {"x", "x + 1", "1 - x", "0"})
        EXPECT_EQ(hints::checked_gcd(n("x^2 - 1"), n("x^2 - x"), n(hint)), 1);
    const Polynomial p = n("1 - x^2");
    const std::vector<Factorization> hints{{p, -1, {{n("x - 1"), 2}}},
                                           {p, 1, {{n("1 - x")}, {n("x + 1")}}},
                                           {p, n("1 - x"), {{n("x + 1")}}},
                                           {p, -1, {{-p}, {n("x"), 0}}},
                                           {p, -1, {{-p}, {1}}}};
    for (const Factorization& hint : hints)
        EXPECT_EQ(hints::checked_factorization(hint).factors, std::vector<Factor>{{-p}});
}

TEST_F(Algebra, Budgets) {
    const auto kind = [&](const Budget& budget) -> std::optional<LimitReached::Kind> {
        Workspace limited{.budget = budget};
        try {
            pseudo_divide(n("y^9"), n("y - x - 1"), limited);
        } catch (const LimitReached& limit) {
            return limit.kind();
        }
        return std::nullopt;
    };
    // (x + 1)^9 has ten coefficients, and its ten slots count as one more.
    EXPECT_EQ(kind({.max_size = 11}), std::nullopt);
    EXPECT_EQ(kind({.max_size = 10}), LimitReached::Kind::size);
    EXPECT_EQ(kind({.max_steps = 9}), LimitReached::Kind::steps);
    EXPECT_EQ(kind({.deadline = std::chrono::steady_clock::time_point::min()}), LimitReached::Kind::time);
}

TEST_F(Algebra, RootsModuloAPrime) {
    const PrimeField field{7};
    EXPECT_EQ(field.root({5, 0, 1}), 3);  // 3² = 4² = 2
    EXPECT_EQ(field.root({1, 0, 1}), std::nullopt);
    EXPECT_EQ(field.root({1, 3}), 2);
    EXPECT_EQ(field.root({1, 0}), std::nullopt);
}

TEST_F(Algebra, Derivation) {
    EXPECT_EQ(differentiate(n("c*t^2*x*y'^2"), n.ring), n("2*c*t*x*y'^2 + c*t^2*x'*y'^2 + 2*c*t^2*x*y'*y''"));
    EXPECT_EQ(to_text(differentiate(n("x^2"), n.ring, 4), n.ring), "2*x^(4)*x + 8*x'''*x' + 6*x''^2");
    EXPECT_EQ(differentiate(n("c"), n.ring), 0);
}

TEST_F(Algebra, Rankings) {
    const auto leader = [](const std::string& ranking, const std::string& p) {
        const Notation m(ranking, "parameters: a");
        return variable_text(m(p).main_variable(), m.ring);
    };
    EXPECT_EQ(leader("x >> y", "x + y'''"), "x");
    EXPECT_EQ(leader("x, y", "x + y'"), "y'");
    EXPECT_EQ(leader("x, y", "x' + y'"), "x'");
    EXPECT_EQ(leader("x, y+2", "x' + y"), "y");
    EXPECT_EQ(leader("x, y+2", "x'' + y"), "x''");
    EXPECT_EQ(leader("x, y", "y + a'"), "y");
    EXPECT_EQ(leader("a >> x, y", "y' + a"), "a");
    EXPECT_TRUE(Notation("x+1, y+1").ring.is_orderly());
    EXPECT_FALSE(Notation("x, y+1").ring.is_orderly());
    EXPECT_THROW(Ring({.ranking = {{{"x"}, {"x"}}}}), PreconditionError);
    EXPECT_THROW(with_ranking(n.ring, {{{"x"}, {"y"}}}), PreconditionError);
    EXPECT_THROW(with_ranking(n.ring, {{{"x"}, {"y"}, {"z"}, {"w"}}}), PreconditionError);
    EXPECT_THROW(transfer(n("c"), n.ring, Notation("c").ring), PreconditionError);
}

TEST_F(Algebra, OrdersAndTruncation) {
    EXPECT_EQ(max_orders({n.set({"z*x''", "y' + t"})}, n.ring), (Orders{0, 1, 2}));
    EXPECT_EQ(truncate(n("z*x'' + z'*y + y'*x' + c"), {0, 1, 1}, n.ring), n("y'*x' + c"));
    EXPECT_EQ(freedom(n.set({"x'' - x", "y' - x"}), n.ring), (Freedom{1, 3}));
    EXPECT_TRUE(has_lower_rank(n.set({"x", "z"}), n.set({"x"})));
    EXPECT_TRUE(has_lower_rank(n.set({"x"}), n.set({"x^2", "y"})));
}

}  // namespace
}  // namespace rgbound::tests
