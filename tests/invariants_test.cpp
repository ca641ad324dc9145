// Each contract is handed a sound state, which passes, and a corrupted one, which it must be the first to refuse.
#include "chains/invariants.h"

#include "convert/invariants.h"
#include "decompose/invariants.h"
#include "decompose/prolong_invariants.h"
#include "notation.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/chains/images.h"
#include "rgbound/contracts/cofactors.h"

namespace rgbound::tests {
namespace {

/// The run on C = {x² − 2, xy − x², z − y} with m = (0, 1, 0) in z >> y >> x >> u, of which one step is corrupted.
class ProlongContracts : public testing::Test {
protected:
    using Corruption = std::function<void(ProlongState&, ProlongWitness&)>;

    std::string broken_at(std::size_t index, const Corruption& corrupt, ContractLevel level = ContractLevel::full) {
        Context context(strategy, level);
        ProlongInvariants invariants(C, m, n.ring, context);
        ProlongState state{.D = C};
        const Texts dividends{"x^2 - 2", "x*y - x^2", "x*y' + x'*y", "z - y"};
        return broken_by([&] {
            for (std::size_t i = 0; i <= index; ++i) {
                const Polynomials divisors = i == 2 ? with(state.B, n("2*x*x'")) : state.B;
                ProlongWitness step{algebraic_remainder(n(dividends[i]), divisors, context)};
                if (i == 2) step.antiderivative = state.B.back();
                step.scaled = split_unit(step.reduction.remainder());
                std::erase(state.D, step.reduction.dividend);
                state.B.push_back(step.scaled.factors.back().base);
                if (i == index) corrupt(state, step);
                invariants.check_step(state, step);
            }
        });
    }
    std::string broken_by_element(std::size_t index, const std::string& text) {
        return broken_at(index, [&](ProlongState& state, ProlongWitness&) { state.B.back() = n(text); });
    }

    Notation n{"z >> y >> x >> u"};
    Polynomials C = n.set({"x^2 - 2", "x*y - x^2", "z - y"});
    Orders m{0, 1, 0, 0};
    Strategy strategy = Strategy::paper;
};

TEST_F(ProlongContracts, TheSoundRunPasses) {
    EXPECT_EQ(broken_at(3, [](ProlongState&, ProlongWitness&) {}), "none");
}
TEST_F(ProlongContracts, I1) { EXPECT_EQ(broken_by_element(1, "x'"), "prolong.I1"); }
TEST_F(ProlongContracts, I2) {
    EXPECT_EQ(broken_by_element(1, "y'"), "prolong.I2");
    EXPECT_EQ(broken_by_element(0, "u"), "prolong.I2");
    EXPECT_EQ(broken_by_element(0, "1"), "prolong.I2");
    EXPECT_EQ(broken_at(1, [](ProlongState& state, ProlongWitness&) { std::swap(state.B[0], state.B[1]); }),
              "prolong.I2");
}
TEST_F(ProlongContracts, I3) {
    EXPECT_EQ(broken_by_element(0, "x - 2"), "prolong.I3");
    EXPECT_EQ(broken_by_element(2, "y'^2"), "prolong.I3");
}
TEST_F(ProlongContracts, I4) {
    EXPECT_EQ(broken_at(0, [&](ProlongState& state, ProlongWitness&) { state.D = C; }), "prolong.I4");
}
TEST_F(ProlongContracts, I5) {
    EXPECT_EQ(broken_at(0, [&](ProlongState& state, ProlongWitness&) { state.D.back() = n("z"); }), "prolong.I5");
    EXPECT_EQ(broken_at(0, [&](ProlongState& state, ProlongWitness&) { state.D.back() = n("u"); }), "prolong.I5");
}
TEST_F(ProlongContracts, I6) {
    EXPECT_EQ(broken_at(0,
                        [&](ProlongState& state, ProlongWitness&) {
                            state = {{C[0], C[2]}, {C[1]}};
                        }),
              "prolong.I6");
}
TEST_F(ProlongContracts, I7) { EXPECT_EQ(broken_by_element(2, "x*y' + x'"), "prolong.I7"); }
TEST_F(ProlongContracts, I8) { EXPECT_EQ(broken_by_element(1, "x*y - x^2"), "prolong.I8"); }
TEST_F(ProlongContracts, Order) {
    EXPECT_EQ(broken_by_element(1, "x*y - u'"), "prolong.order");
    EXPECT_EQ(broken_by_element(2, "y' - u''"), "prolong.order");
}

TEST_F(ProlongContracts, I9) {
    EXPECT_EQ(broken_by_element(1, "x*y - 3"), "prolong.I9");
    const auto breaks_I9 = [&](std::size_t index, const std::function<void(ProlongWitness&)>& corrupt) {
        return broken_at(index, [&](ProlongState&, ProlongWitness& step) { corrupt(step); }) == "prolong.I9";
    };
    EXPECT_TRUE(breaks_I9(1, [](ProlongWitness& step) { step.reduction.steps[0].quotient = 7; }));
    EXPECT_TRUE(breaks_I9(1, [](ProlongWitness& step) { step.scaled.unit = 7; }));
    EXPECT_TRUE(breaks_I9(2, [&](ProlongWitness& step) { step.antiderivative = C[0]; }));
    EXPECT_TRUE(breaks_I9(2, [&](ProlongWitness& step) { step.antiderivative.reset(); }));
    EXPECT_TRUE(breaks_I9(2, [&](ProlongWitness& step) { step.antiderivative = C[1]; }));
    EXPECT_TRUE(breaks_I9(2, [](ProlongWitness& step) { step.scaled.factors.clear(); }));
    // Divisors with the leaders of δB⁰ and δ²B⁰ that are no first derivatives.
    EXPECT_TRUE(breaks_I9(2, [&](ProlongWitness& step) { step.reduction.steps[0].divisor = n("x'"); }));
    EXPECT_TRUE(breaks_I9(3, [&](ProlongWitness& step) { step.reduction.steps[0].divisor = n("y''"); }));
    // A true identity, by a divisor that is not in the ideal.
    EXPECT_TRUE(breaks_I9(1, [&](ProlongWitness& step) {
        ReductionStep& division = step.reduction.steps[0];
        division.divisor = -division.divisor;
        division.quotient = -division.quotient;
    }));
    const Corruption wrong_quotient = [](ProlongState&, ProlongWitness& step) { step.reduction.steps[0].quotient = 7; };
    EXPECT_EQ(broken_at(1, wrong_quotient, ContractLevel::structural), "none");
}

/// Replaces the witness of xy − x² by h·(xy − x²) = −h·(x² − 2) + h·(xy − 2), in which all identities are true.
void rescale(ProlongWitness& step, const Polynomial& h) {
    ReductionStep& division = step.reduction.steps[0];
    division.multiplier = {h};
    division.quotient = division.quotient * h;
    division.remainder = division.remainder * h;
    step.scaled.whole = division.remainder;
    step.scaled.factors.insert(step.scaled.factors.begin(), {h});
}

TEST_F(ProlongContracts, I10) {
    const auto scaled_by = [&](const char* h) {
        return broken_at(1, [&](ProlongState&, ProlongWitness& step) { rescale(step, n(h)); });
    };
    // As the paper states them, I9 allows no content, and I10 no multiplier but the initial.
    EXPECT_EQ(scaled_by("u"), "prolong.I9");
    EXPECT_EQ(broken_at(1,
                        [](ProlongState&, ProlongWitness& step) {
                            rescale(step, 2);
                            step.scaled = split_unit(step.scaled.whole);
                        }),
              "prolong.I10");
    strategy = Strategy::simplify;
    EXPECT_EQ(scaled_by("u"), "prolong.I10");
    EXPECT_EQ(scaled_by("y"), "prolong.I10");
}
TEST_F(ProlongContracts, I11) {
    EXPECT_EQ(broken_at(1, [&](ProlongState& state, ProlongWitness&) { state.D.clear(); }), "prolong.I11");
}
TEST_F(ProlongContracts, I12) {
    // The content x is divided out of xy − x, and must be kept.
    C = n.set({"x*y - x"});
    Context context;
    const auto broken_with = [&](const Polynomials& contents, const Factorization& scaled) {
        ProlongInvariants invariants(C, m, n.ring, context);
        return broken_by([&] { invariants.check_step({{}, {n("y - 1")}, contents}, {{C[0]}, {}, scaled}); });
    };
    EXPECT_EQ(broken_with({n("x")}, {C[0], 1, {{n("x")}, {n("y - 1")}}}), "none");
    EXPECT_EQ(broken_with({}, {C[0], 1, {{n("x")}, {n("y - 1")}}}), "prolong.I12");
    EXPECT_EQ(broken_with({}, {C[0], n("x"), {{n("y - 1")}}}), "prolong.I9");
    EXPECT_EQ(broken_with(n.set({"u", "x"}), {C[0], 1, {{n("x")}, {n("y - 1")}}}), "prolong.I12");
}

// The initial x of xy − 1 vanishes modulo x.
TEST_F(ProlongContracts, TheUnitIdealNeedsAVanishingInitial) {
    C = n.set({"x", "x*y - 1"});
    Context context;
    const auto broken = [&](const Polynomials& B, const char* multiplier, const char* quotient, const char* rest) {
        const ProlongWitness witness{{C[1], {{{C[1], C[0], {n(multiplier)}, n(quotient), n(rest)}, C[0]}}}};
        return broken_by([&] { ProlongInvariants(C, m, n.ring, context).check_unit_ideal({{}, B}, witness); });
    };
    EXPECT_EQ(broken({C[0]}, "1", "y", "-1"), "none");
    EXPECT_EQ(broken({}, "1", "y", "-1"), "prolong.unit");
    EXPECT_EQ(broken({C[0]}, "u", "u*y", "-u"), "prolong.unit");
    context.level = ContractLevel::structural;
    EXPECT_EQ(broken({}, "1", "y", "-1"), "none");
}

TEST_F(ProlongContracts, IterationsUnitIdealAndResult) {
    Context context(Strategy::paper, ContractLevel::structural);
    ProlongInvariants invariants(C, m, n.ring, context);
    const ProlongState start{.D = C};
    for (int i = 0; i < 4; ++i) invariants.check_step(start, {});
    EXPECT_EQ(broken_by([&] { invariants.check_step(start, {}); }), "prolong.iterations");
    EXPECT_EQ(broken_by([&] { invariants.check_result(start, {}); }), "prolong.result");
    EXPECT_EQ(broken_by([&] { invariants.check_result({{}, C}, C); }), "prolong.result");
    const ProlongState end{{}, with(C, n("y'"))};
    EXPECT_EQ(broken_by([&] { invariants.check_result(end, C); }), "none");
    EXPECT_EQ(broken_by([&] { invariants.check_result(end, end.B); }), "prolong.result");
    EXPECT_EQ(broken_by([&] { invariants.check_result(end, {C[0], C[1], n("z")}); }), "prolong.result");
    context.level = ContractLevel::full;
    EXPECT_EQ(broken_by([&] { invariants.check_unit_ideal(start, {{C[0]}}); }), "prolong.unit");
}

class NodeContracts : public testing::Test {
protected:
    [[nodiscard]] Node node(const Texts& F, const Texts& C, const Texts& H) const {
        return {n.set(F), n.set(C), n.set(H)};
    }
    std::string broken_in(const Node& child, const Node* parent = nullptr) {
        return broken_by([&] { check_rgbound_node(child, parent, problem, context); });
    }

    using Corruption = std::function<void(Record&)>;
    /// The record of an iteration of RGBound that goes to U.
    Record iteration_on(const Node& taken) {
        Iteration step(taken, problem, context);
        auto [F, C, H] = step.take();
        if (const auto f = step.least(F, H)) {
            const Polynomials G = without(F, *f);
            const Prolongation B =
                step.differentiate_and_autoreduce(with(C, *f), max_orders({F, C, H}, n.ring)).value();
            Polynomials H_bar = concatenated(step.inequations(H, algrem_by(B.B)), step.H_of(B.B));
            Polynomials F_bar = without(step.equations(G, algrem_by(B.B)), 0);
            if (step.has_no_contradiction(F_bar, H_bar)) step.add_to_U({F_bar, B.B0, H_bar});
            for (const Polynomial& h : initials_and_separants({*f})) step.add_case_to_U(h, {F, C, H});
        }
        return step.record();
    }
    void expect_I1_to_refuse(const Node& taken, const std::vector<Corruption>& corruptions) {
        const Record sound = iteration_on(taken);
        EXPECT_EQ(broken_by([&] { check_rgbound_iteration(sound, problem, context); }), "none");
        for (std::size_t i = 0; i < corruptions.size(); ++i) {
            Record record = sound;
            corruptions[i](record);
            EXPECT_EQ(broken_by([&] { check_rgbound_iteration(record, problem, context); }), "rgbound.I1") << i;
        }
    }

    Notation n{"z >> y >> x"};
    RemainderProcedure remainder;
    Problem problem{n.ring, decomposition_bounds(n.set({"x'"}), {}, n.ring), remainder};
    Context context;
};

TEST_F(NodeContracts, I2) {
    EXPECT_EQ(broken_in(node({"z"}, {"x", "y - x"}, {})), "none");
    EXPECT_EQ(broken_in(node({"z"}, {"x", "y - x'"}, {})), "rgbound.I2");
}
TEST_F(NodeContracts, I3) {
    EXPECT_EQ(broken_in(node({}, {"x"}, {})), "rgbound.I3");
    EXPECT_EQ(broken_in(node({"z - x"}, {"x"}, {})), "rgbound.I3");
}
TEST_F(NodeContracts, I4) {
    EXPECT_EQ(broken_in(node({"z"}, {"x^2*y - 1"}, {"x"})), "none");
    EXPECT_EQ(broken_in(node({"z"}, {"y^2 - x"}, {"x"})), "rgbound.I4");
    context.strategy = Strategy::paper;
    EXPECT_EQ(broken_in(node({"z"}, {"x^2*y - 1"}, {"x"})), "rgbound.I4");
}
TEST_F(NodeContracts, I5) {
    // n = 3 and M₀ = 1. With l = 0, M ≤ 1; with l = 1, 2·m_x + m_y + m_z ≤ 2; with l = 3, M ≤ 2.
    EXPECT_EQ(broken_in(node({"z' + y'"}, {}, {})), "rgbound.I5");
    EXPECT_EQ(broken_in(node({"z' + y'"}, {"x"}, {})), "none");
    EXPECT_EQ(broken_in(node({"z'"}, {"x'"}, {})), "rgbound.I5");
    EXPECT_EQ(broken_in(node({"x"}, {"x'", "y'", "z"}, {})), "none");
    EXPECT_EQ(broken_in(node({"x"}, {"x'", "y'", "z'"}, {})), "rgbound.I5");
}
TEST_F(NodeContracts, Descent) {
    const Node parent = node({"y^2"}, {"x"}, {});
    EXPECT_EQ(broken_in(node({"y"}, {"x"}, {}), &parent), "none");
    EXPECT_EQ(broken_in(node({"y^2 + 1"}, {"x"}, {}), &parent), "rgbound.descent");
    EXPECT_EQ(broken_in(node({"y"}, {}, {}), &parent), "rgbound.descent");
}
TEST_F(NodeContracts, Output) {
    const auto broken = [&](const Node& found) {
        return broken_by([&] { check_bounded_system({found.C, found.H}, problem, context); });
    };
    EXPECT_EQ(broken(node({}, {"x''"}, {})), "none");
    EXPECT_EQ(broken(node({}, {"x'''"}, {})), "rgbound.bound");
    EXPECT_EQ(broken(node({}, {"x"}, {"x'"})), "decompose.regular");
    EXPECT_EQ(broken(node({}, {"x*y - 1"}, {})), "decompose.regular");
    EXPECT_EQ(broken(node({}, {"x", "y - x"}, {})), "decompose.regular");
}

// The branches are x − 1, then the initial x, then y from the separant.
TEST_F(NodeContracts, I1ForTheCases) {
    const auto without_branch = [](std::ptrdiff_t i) {
        return [i](Record& r) { r.cases.branches.erase(r.cases.branches.begin() + i); };
    };
    expect_I1_to_refuse(
        node({"(x - 1)*(x*y^2 - 1)", "z"}, {}, {"x - 5"}),
        {without_branch(0), without_branch(1), without_branch(2),
         [](Record& r) { r.cases.branches[0].node.F.pop_back(); }, [](Record& r) { r.cases.branches[1].node = {}; },
         [&](Record& r) { insert(r.cases.branches[0].node.F, n("y")); },
         [&](Record& r) { insert(r.cases.branches[0].node.C, n("y")); },
         [&](Record& r) { insert(r.cases.branches[0].node.H, n("y")); },
         [&](Record& r) { r.chosen = {n("(x - 7)*y")}; }, [&](Record& r) { r.chosen = {n("y")}; },
         [](Record& r) { r.chosen.clear(); }});
}

TEST_F(NodeContracts, I1ForWhatIsPassedOn) {
    expect_I1_to_refuse(node({"x*y - 1", "y*z - 1"}, {}, {"y - 2"}),
                        {[](Record& r) { r.equations.given.clear(); }, [](Record& r) { r.inequations.given.clear(); },
                         [&](Record& r) { insert(r.inequations.given, n("z")); },
                         [&](Record& r) { insert(r.C_bar, n("z")); }, [](Record& r) { r.divisors.reset(); },
                         [](Record& r) { r.for_U.reset(); }, [](Record& r) { r.for_U->C.clear(); },
                         [](Record& r) { r.for_U->H.clear(); }, [](Record& r) { r.for_T = Component{}; },
                         [](Record& r) {
                             r.for_T = Component{r.for_U->C, r.for_U->H};
                             r.for_U.reset();
                         }});
}

TEST_F(NodeContracts, I1NeedsAReasonToCloseACase) {
    const auto closed = [](const std::optional<Polynomial>& fallen) {
        return [fallen](Record& r) {
            r.divisors.reset();
            r.for_U.reset();
            r.contradiction = "none really";
            r.fallen = fallen;
        };
    };
    expect_I1_to_refuse(node({"x*y - 1", "z"}, {}, {}), {closed(std::nullopt), closed(n("y"))});
}

TEST_F(NodeContracts, I1TiesTheRemainderThatIsUsedToItsWitness) {
    expect_I1_to_refuse(node({"x", "y - x"}, {}, {}), {[](Record& r) {
                            r.equations = {r.equations.given, {{r.equations.remainders[0].reduction, 0}}};
                            r.for_U->F.clear();
                        }});
}

TEST_F(NodeContracts, Input) {
    Iteration step(node({"0", "2*x"}, {}, {"3"}), problem, context);
    step.clean_input();
    Record record = step.record();
    EXPECT_EQ(record.for_U, node({"x"}, {}, {}));
    EXPECT_EQ(broken_by([&] { check_input(record, problem, context); }), "none");
    record.for_U = node({"y"}, {}, {});
    EXPECT_EQ(broken_by([&] { check_input(record, problem, context); }), "decompose.input");
}

TEST_F(NodeContracts, I1ForTheRemainders) {
    expect_I1_to_refuse(
        node({"x*y - 1", "y*z - 1"}, {}, {"y - 2"}),
        {[](Record& r) { r.equations.result.clear(); }, [&](Record& r) { r.equations.result.push_back(n("z")); },
         [](Record& r) { r.inequations.result.pop_back(); }, [&](Record& r) { r.inequations.result.push_back(n("z")); },
         [](Record& r) {
             r.for_U.reset();
             r.contradiction = "none really";
         },
         [](Record& r) { r.equations.remainders[0].reduction.steps[0].quotient = 0; },
         [](Record& r) { r.equations.remainders[0].reduction = {1}; },
         [](Record& r) { r.inequations.remainders.back().reduction.steps[0].order = 1; },
         [](Record& r) { r.inequations.remainders.pop_back(); },
         [](Record& r) { r.equations.factorizations[0].unit = 2; },
         [](Record& r) { r.inequations.factorizations[0].unit = 2; },
         [](Record& r) {
             Factorization& found = r.equations.factorizations[0];
             found = {found.whole, found.whole};
         },
         [](Record& r) { r.equations = {.given = r.equations.given}; },
         [](Record& r) {
             r.equations = {r.equations.given, r.equations.remainders};
         },
         [&](Record& r) { r.divisors->contents = {n("x - 3")}; }, [](Record& r) { r.divisors->contents = {0}; }});
    // A product is no single equation.
    expect_I1_to_refuse(node({"x", "y*z"}, {}, {}), {[&](Record& r) {
                            r.equations.factorizations[0] = {n("y*z"), 1, {{n("y")}, {n("z")}}};
                        }});
}

TEST_F(NodeContracts, I1ForConsequences) {
    const Node taken = node({"y^2 - 2", "y^2 - x*y - 1"}, {}, {});
    ASSERT_FALSE(iteration_on(taken).consequences.empty());
    expect_I1_to_refuse(taken, {[&](Record& r) { insert(r.for_U->F, n("x")); },
                                [](Record& r) { r.consequences[0].steps[0].quotient = 7; },
                                [](Record& r) { r.consequences[0].steps[0].source = 7; },
                                [&](Record& r) { r.consequences[0] = {r.consequences[0].remainder()}; },
                                [](Record& r) {
                                    r.for_U.reset();
                                    r.contradiction = "none really";
                                }});
}

// A triple of `simplify` keeps no factor of H in a new equation, but an older one can have only such factors.
TEST_F(NodeContracts, AnEquationMayHaveNoFactorLeft) {
    const Node taken = node({"x*y"}, {}, {"x", "y"});
    EXPECT_FALSE(iteration_on(taken).contradiction.empty());
    expect_I1_to_refuse(taken, {[&](Record& r) { r.taken.H = r.cases.main_case.H = {n("x")}; }});
    Iteration step(taken, problem, context);
    auto [F, none, H] = step.take();
    EXPECT_FALSE(step.characteristic_set(F, H));
    EXPECT_EQ(broken_by([&] { check_classic_iteration(step.record(), problem, context); }), "none");
}

TEST_F(NodeContracts, Classic) {
    const Node parent = node({"x", "y - x", "z"}, {}, {});
    Iteration step(parent, problem, context);
    auto [F, none, H] = step.take();
    const Polynomials C = step.characteristic_set(F, H).value();
    Polynomials H_bar = step.inequations(H, drem_by(C, n.ring));
    Polynomials F_bar = step.equations(without_all(F, C), drem_by(C, n.ring));
    ASSERT_TRUE(step.has_no_contradiction(F_bar, H_bar));
    const auto broken = [&](const Texts& chosen, const Texts& next) {
        Record record = step.record();
        record.chosen = n.set(chosen);
        record.for_U = node(next, {}, {});
        return broken_by([&] { check_classic_iteration(record, problem, context); });
    };
    EXPECT_EQ(broken({"x", "z"}, {"x", "y", "z"}), "none");
    EXPECT_EQ(broken({"x", "z"}, {"y"}), "classic.ideal");
    for (const Texts& chosen : std::vector<Texts>{{"x"}, {"x", "y - x", "z"}, {"x", "y", "z"}}) {
        EXPECT_EQ(broken(chosen, {"x", "y", "z"}), "classic.characteristic");
    }
    EXPECT_EQ(broken_by([&] { check_classic_node(parent, &parent, problem, context); }), "classic.descent");
}

TEST_F(NodeContracts, Independent) {
    const Polynomials D = n.set({"x^2 - x", "x*y - y"});
    const auto broken = [&](const std::string& value) {
        return broken_by([&] { check_truncation(n("z"), D, {0, 0, 0}, {{n("z")}, n(value)}, n.ring, context); });
    };
    EXPECT_EQ(broken("z + x"), "none");
    for (const char* value : {"z + 1", "z + x*z'", "z + y"}) EXPECT_EQ(broken(value), "independent.truncation");
    EXPECT_EQ(broken_by([&] {
                  check_element(n("z"), D, {{n("z")}, n("z + x*z^2")}, n.ring, context);
              }),
              "independent.element");
    EXPECT_EQ(broken_by([&] { check_autoreduced(D, {}, n("x*y"), n.ring, context); }), "independent.autoreduced");
    EXPECT_EQ(broken_by([&] { check_autoreduced(D, {}, n("z"), n.ring, context); }), "independent.autoreduced");
    EXPECT_EQ(broken_by([&] {
                  check_autoreduced(n.set({"x", "x*y"}), {}, n("x*y"), n.ring, context);
              }),
              "independent.autoreduced");
    EXPECT_EQ(broken_by([&] {
                  check_truncation(n("z"), D, {0, 0, 0}, {{n("x")}, n("x")}, n.ring, context);
              }),
              "independent.truncation");
    // Divisions of z by z, which is not in D, or which holds the leader.
    const Remainder by_itself{algebraic_remainder(n("z"), {n("z")}, context), 0};
    for (const Polynomials& divisors : {D, n.set({"z"})}) {
        EXPECT_EQ(broken_by([&] { check_element(n("z"), divisors, by_itself, n.ring, context); }),
                  "independent.element");
    }
}

TEST_F(NodeContracts, Chains) {
    const Chain T = n.set({"x^2 - 1"});
    const Chain one = n.set({"x - 1"});
    EXPECT_EQ(broken_by([&] { check_split(T, {one, n.set({"x + 1"})}, context); }), "none");
    EXPECT_EQ(broken_by([&] { check_split(T, {one}, context); }), "chains.split");
    EXPECT_EQ(broken_by([&] { check_split(T, {one, n.set({"x + 2"})}, context); }), "chains.split");
    EXPECT_EQ(broken_by([&] { check_vanishing(n("x"), {one, true}, context); }), "chains.vanishing");
    EXPECT_EQ(broken_by([&] { check_split(T, {one, one}, context); }), "chains.split");
    EXPECT_EQ(broken_by([&] { check_vanishing(one[0], {T, false}, context); }), "chains.vanishing");
    EXPECT_EQ(broken_by([&] { check_squarefree_part(T[0], one, context); }), "chains.squarefree");
    EXPECT_EQ(broken_by([&] { check_saturation(T, one, {T}, context); }), "chains.saturation");
    for (const char* element : {"y", "(x - 1)^2", "x - 2"}) {
        EXPECT_EQ(broken_by([&] { check_saturation(T, {}, {{n(element)}}, context); }), "chains.saturation");
    }
    for (const char* element : {"y^2 - 1", "(x - 1)^2"}) {
        EXPECT_EQ(broken_by([&] { check_split(T, {{n(element)}}, context); }), "chains.split");
    }
    EXPECT_EQ(broken_by([&] { check_canonical(T, one, context); }), "chains.canonical");
    EXPECT_EQ(broken_by([&] { check_canonical(T, n.set({"x^2 - 2"}), context); }), "chains.canonical");
    EXPECT_EQ(broken_by([&] { check_canonical(T, n.set({"2*x^2 - 2"}), context); }), "chains.canonical");
}

TEST_F(NodeContracts, Absorption) {
    const auto broken = [&](const Texts& inner, const Texts& outer) {
        return broken_by([&] {
            check_absorbed(n.set(inner), {n.set(outer), initials_and_separants(n.set(outer))}, n.ring, context);
        });
    };
    EXPECT_EQ(broken({"x' - x"}, {"x''*x - x'^2"}), "none");
    EXPECT_EQ(broken({"x' - x"}, {"x'' + x"}), "chains.absorbed");
    EXPECT_EQ(broken({"x' - x", "y - x"}, {"y'*z - x*z"}), "chains.absorbed");
    EXPECT_EQ(broken({"x"}, {"x"}), "chains.absorbed");
    // The separant vanishes on the envelope x = 0, which is all of the first set and one prime of the second.
    EXPECT_EQ(broken({"x"}, {"x'^2 - 4*x"}), "chains.absorbed");
    EXPECT_EQ(broken({"x*(x - t^2)"}, {"x'^2 - 4*x"}), "chains.absorbed");
}

// No prime of our list has square roots of all of −1, 2, 3 and 5, so no point is found.
TEST_F(NodeContracts, ConversionWithoutAPoint) {
    const Notation m("y >> a, b, c, d");
    const Chain roots = m.set({"a^2 + 1", "b^2 - 2", "c^2 - 3", "d^2 - 5"});
    const Chain right = with(roots, m("y' - a*y"));
    const Chain wrong = with(roots, m("y' - b*y"));
    ASSERT_FALSE(Point::on(right));
    std::map<Variable, Variable> unchanged;
    for (const Variable v : variables(product(right))) unchanged[v] = v;
    for (const Chain& D : {right, wrong}) {
        const std::string expected = D == right ? "none" : "convert.same_ideal";
        EXPECT_EQ(broken_by([&] { check_reordered(right, {D}, Reordering(unchanged), context); }), expected);
        EXPECT_EQ(broken_by([&] {
                      check_conversion_output({right, m.ring}, m.ring, D, D, m.ring, context);
                  }),
                  expected);
        EXPECT_EQ(broken_by([&] {
                      check_conversion_output({right, m.ring}, m.ring, D, {D.back()}, m.ring, context);
                  }),
                  expected);
    }
}

TEST_F(NodeContracts, Conversion) {
    const Variable x = n("x").main_variable();
    const Variable y = n("y").main_variable();
    const Reordering swap({{x, y}, {y, x}});
    const Chain A = n.set({"y - x^2"});
    const CharacteristicSet C(A, n.ring);
    const Chain wrong = n.set({"y^2 - x - 1"});
    EXPECT_EQ(broken_by([&] { check_conversion_input({n.set({"x^2"}), n.ring}, n.ring, context); }), "convert.input");
    EXPECT_EQ(broken_by([&] { check_algebraic_phase(A, {n.set({"y'"})}, swap, 0, context); }), "convert.algebraic");
    EXPECT_EQ(broken_by([&] { check_algebraic_phase(A, {swap(A)}, swap, 0, context); }), "none");
    differentiate(A[0], n.ring, context);
    EXPECT_EQ(broken_by([&] { check_algebraic_phase(A, {swap(A)}, swap, 0, context); }), "convert.algebraic");
    EXPECT_EQ(broken_by([&] { check_reordered(A, {wrong}, swap, context); }), "convert.same_ideal");
    EXPECT_EQ(broken_by([&] { check_remainder({A[0], A[0], {}, 1, 1}, {}, context); }), "convert.same_ideal");
    const auto broken_by_keeping = [&](const Polynomial& p, const Polynomial& kept) {
        return broken_by([&] { check_kept(p, kept, {}, A, swap, context); });
    };
    EXPECT_EQ(broken_by_keeping(n("x") * swap(A[0]), swap(A[0])), "none");
    for (const char* kept : {"x", "y", "1"}) {
        EXPECT_EQ(broken_by_keeping(n("x") * swap(A[0]), n(kept)), "convert.same_ideal");
    }
    EXPECT_EQ(broken_by([&] { check_bicharacteristic_step(A, {wrong}, swap, context); }), "convert.invariant");
    EXPECT_EQ(broken_by([&] { check_bicharacteristic_step(A, {}, swap, context); }), "convert.invariant");
    EXPECT_EQ(broken_by([&] { check_bicharacteristic_result(A, {}, context); }), "convert.invariant");
    EXPECT_EQ(broken_by([&] { check_conversion_leaders(C, n.ring, {x, y}, n.ring, context); }), "convert.dimension");
    EXPECT_EQ(broken_by([&] { check_conversion_output(C, n.ring, swap(A), wrong, n.ring, context); }),
              "convert.canonical");
    EXPECT_EQ(broken_by([&] { check_nonzero(A, swap(A), swap, context); }), "convert.same_ideal");
    EXPECT_EQ(broken_by([&] { check_conversion_output(C, n.ring, wrong, wrong, n.ring, context); }),
              "convert.same_ideal");
    const Chain high = n.set({"y'"});
    EXPECT_EQ(broken_by([&] { check_conversion_output(C, n.ring, high, high, n.ring, context); }), "convert.order");
}

TEST_F(NodeContracts, TheStepsOfPardi) {
    const Chain C = n.set({"x' - x"});
    const auto broken_by_deciding = [&](const std::string& p, bool vanishes) {
        return broken_by([&] { check_decided(n(p), vanishes, C, C, n.ring, context); });
    };
    EXPECT_EQ(broken_by_deciding("x'' - x", true), "none");
    EXPECT_EQ(broken_by_deciding("x' + x", false), "none");
    EXPECT_EQ(broken_by_deciding("x' + x", true), "convert.same_ideal");
    EXPECT_EQ(broken_by_deciding("x'^2 - x^2", false), "convert.same_ideal");
    const Reduction reduction = differential_remainder(n("x''"), C, n.ring, context);
    EXPECT_EQ(broken_by([&] { check_reduction(reduction, C, n.ring, context); }), "none");
    EXPECT_EQ(broken_by([&] { check_reduction(reduction, n.set({"x' + x"}), n.ring, context); }), "convert.same_ideal");
}

TEST_F(NodeContracts, EachPartOfTheConversionContracts) {
    const Variable x = n("x").main_variable();
    const Variable y = n("y").main_variable();
    const Reordering swap({{x, y}, {y, x}});
    const Chain A = n.set({"y - x^2"});
    const Chain D = n.set({"y^2 - x"});
    EXPECT_EQ(broken_by([&] {
                  check_remainder({A[0], A[0], {n("x")}, n("x"), 0}, {}, context);
              }),
              "convert.same_ideal");
    EXPECT_EQ(broken_by([&] { check_kept(n("x^2*y"), n("x"), {n("y")}, A, swap, context); }), "none");
    EXPECT_EQ(broken_by([&] { check_reordered(A, {}, swap, context); }), "convert.same_ideal");
    EXPECT_EQ(broken_by([&] { check_reordered(A, {n.set({"x", "y"})}, swap, context); }), "convert.same_ideal");
    EXPECT_EQ(broken_by([&] { check_bicharacteristic_step(A, {D}, swap, context); }), "none");
    EXPECT_EQ(broken_by([&] { check_bicharacteristic_step(A, {D, {n("y")}}, swap, context); }), "convert.invariant");
    EXPECT_EQ(broken_by([&] { check_bicharacteristic_result(A, {{{n("x")}, D}}, context); }), "convert.invariant");
    // As many leaders as unknowns, but one initial value too many.
    const CharacteristicSet point(n.set({"x", "y", "z"}), n.ring);
    EXPECT_EQ(broken_by([&] {
                  check_conversion_leaders(point, n.ring, leaders(n.set({"x", "y", "z'"})), n.ring, context);
              }),
              "convert.dimension");
    for (const Texts& output : std::vector<Texts>{{"z"}, {"2*y^2 - 2*x"}, {"x", "x'"}}) {
        EXPECT_EQ(broken_by([&] {
                      check_conversion_output({A, n.ring}, n.ring, D, n.set(output), n.ring, context);
                  }),
                  "convert.canonical");
    }
}

TEST_F(NodeContracts, AViolationTellsHowToReproduceIt) {
    const RemainderProcedure lying = [](const Polynomial& f, const Polynomials&, const Ring&, Context&) {
        return WideRemainder{{f}, 1};
    };
    try {
        decompose(n.system({"y' - x"}), {.algorithm = Algorithm::independent, .remainder = lying}, context);
        FAIL() << "1 is no padding";
    } catch (const ContractViolation& violation) {
        EXPECT_EQ(violation.contract().name, "independent.truncation");
        EXPECT_TRUE(violation.input().starts_with("# rgbound decompose --algorithm independent --strategy simplify\n"));
        EXPECT_EQ(read_system(violation.input()).equations, n.set({"y' - x"}));
        EXPECT_NE(violation.state().find("truncated = {y' - x + 1}"), std::string::npos);
    }
}

TEST_F(NodeContracts, LevelsDecideWhatIsCounted) {
    const auto counted = [&](ContractLevel level) {
        Context run(Strategy::simplify, level);
        return decompose(n.system({"x*y' - y", "y*z - 1"}), {}, run).statistics.contracts;
    };
    const Counters full = counted(ContractLevel::full);
    const Counters structural = counted(ContractLevel::structural);
    for (int i = 1; i <= 12; ++i) {
        EXPECT_TRUE(full.contains("prolong.I" + std::to_string(i)));
        EXPECT_EQ(structural.contains("prolong.I" + std::to_string(i)), i < 9);
        EXPECT_EQ(structural.contains("rgbound.I" + std::to_string(i)), i <= 5);
    }
    EXPECT_TRUE(counted(ContractLevel::off).empty());
}

}  // namespace
}  // namespace rgbound::tests
