#include "prove/coq/lemmas.h"

#include <fmt/format.h>

#include <span>

#include "prove/coq/spelling.h"
#include "prove/coq/theorem.h"
#include "rgbound/algebra/errors.h"
#include "rgbound/text/detail/join.h"

namespace rgbound::coq {
namespace {

using certificate::Texts;

std::string list(const Texts& items) { return "[" + io::join(items, "; ") + "]"; }

std::string sentence(const std::string& text) { return wrapped(text, "  ") + ".\n"; }

/// Defines each polynomial, system and identity once, before its first use. No name here comes from the input.
class LemmaWriter {
public:
    explicit LemmaWriter(const Statement& statement)
        : statement_(statement), ring_(statement.ring), quantified_(quantified(statement)) {
        for (const Variable v : quantified_) variable(v);
    }

    std::string text(const Implication& forward, const Implication& backward) {
        const std::string assumed = system(statement_.assumed);
        const Texts to_components = prove(forward, "forward", assumed);
        std::string result = "as_consequence";
        if (statement_.consequence) {
            result += fmt::format(" {} {}", system(statement_.input), polynomial(*statement_.consequence));
        } else if (statement_.is_one_way) {
            result = "as_implication";
        } else {
            std::string to_input = "(Forall_nil _)";
            const Texts each = prove(backward, "backward", assumed);
            for (auto lemma = each.rbegin(); lemma != each.rend(); ++lemma) {
                to_input = fmt::format("(Forall_cons _ {} {})", *lemma, to_input);
            }
            result = "as_equivalence " + to_input;
        }
        const auto [binders, point] = binders_and_point();
        return variables_and_rates() + body_ +
               sentence(fmt::format("Definition result {} := {} {} K {} ltac:({})", binders, result,
                                    to_components.front(), point, proof_of_rates()));
    }

private:
    /// Returns the lemmas about its starts.
    Texts prove(const Implication& implication, std::string_view name, const std::string& assumed) {
        Texts goals;
        for (const Component& goal : implication.goals) goals.push_back(system(goal));
        body_ +=
            sentence(fmt::format("Definition {} := leads stated_rates other_rates {} {}", name, assumed, list(goals)));
        covers_.clear();
        const auto add_lemma = [&](const Component& subject, const std::string& tactic) {
            const std::string claim = fmt::format("{} {}", name, system(subject));
            covers_.emplace(subject, lemma('c', claim, tactic));
        };
        for (std::size_t i = 0; i < goals.size(); ++i)
            add_lemma(implication.goals[i], fmt::format("is_goal {}%nat", i));
        for (const Cover& cover : implication.covers) {
            Texts steps;
            for (const Step& each : cover.steps) steps.push_back(step(each));
            add_lemma(cover.system, "by_cases " + list(steps));
        }
        Texts starts;
        for (const Component& start : implication.starts) starts.push_back(covers_.at(start));
        return starts;
    }

    std::string step(const Step& step) {
        if (step.kind == Step::Kind::to) return "To " + covers_.at(step.target);
        if (step.kind == Step::Kind::split) return "Split (" + fact(step.fact) + ")";
        const std::string p = polynomial(step.fact.p);
        if (step.kind == Step::Kind::absurd) return "Absurd " + p;
        if (step.kind == Step::Kind::derive) {
            return "Derive " + index_text(step.by, ring_) + p + " " +
                   polynomial(differentiate(step.fact.p, ring_, Operator::of(step.by)));
        }
        const std::string reason = identity(*step.identity);
        return "Infer (" + fact(step.fact) + ") " + reason;
    }

    std::string identity(const Identity& identity) {
        const std::string left = list(polynomials(identity.left));
        const std::string right = list(polynomials(identity.right));
        const std::string claim = fmt::format("identity {} {} {}", left, right, polynomial(identity.modulo));
        std::string& name = identities_[claim];
        if (name.empty()) name = lemma('i', claim, "by_ring (" + spelt_out(identity.cofactor) + ")");
        return name;
    }

    std::string system(const Component& conditions) {
        std::string& name = systems_[conditions];
        if (!name.empty()) return name;
        Texts facts;
        for (const Polynomial& f : conditions.equations) facts.push_back(fact({f, true}));
        for (const Polynomial& h : conditions.inequations) facts.push_back(fact({h, false}));
        return name = definition('s', "system", list(facts));
    }

    std::string fact(const Fact& fact) { return (fact.is_zero ? "Zero " : "Nonzero ") + polynomial(fact.p); }

    Texts polynomials(const Polynomials& all) {
        Texts names;
        for (const Polynomial& p : all) names.push_back(polynomial(p));
        return names;
    }

    std::string polynomial(const Polynomial& p) {
        std::string& name = polynomials_[p];
        if (name.empty()) name = definition('p', "polynomial", spelt_out(p));
        return name;
    }

    std::string spelt_out(const Polynomial& p) {
        return polynomial_text(p, [&](Variable v) { return variable(v); });
    }

    /// x2_1 is the first derivative of the third variable that the theorem is quantified over. Each further derivation
    /// adds a number.
    std::string variable(Variable v) {
        add_with_lower_orders(v, ring_, variables_);
        const bool is_derivative = v >= Ring::first_derivative;
        const auto place = std::ranges::find(quantified_, is_derivative ? ring_.derivative(ring_.unknown_of(v), 0) : v);
        expect(place != quantified_.end(), "the certificate uses a name that its statement does not");
        const Operator theta = is_derivative ? ring_.operator_of(v) : Operator();
        return fmt::format("x{}_{}", place - quantified_.begin(),
                           fmt::join(std::span(theta.times).first(ring_.derivation_count()), "_"));
    }

    /// Each way in which one variable of the proof is a first derivative of another.
    [[nodiscard]] std::vector<Definiens> rates() const {
        std::vector<Definiens> all;
        for (const Variable v : variables_) {
            for (Derivation j = 0; j < ring_.derivation_count() && order_of(v, ring_) > 0; ++j) {
                const Operator theta = ring_.operator_of(v);
                if (theta.times.at(j) == 0) continue;
                const Variable below = ring_.derived(ring_.derivative(ring_.unknown_of(v), 0), theta / Operator::of(j));
                if (variables_.contains(below)) all.push_back({j, below});
            }
        }
        return all;
    }

    std::string rate(Derivation j, Variable v, const std::string& value) {
        return "(" + (ring_.is_ordinary() ? "" : fmt::format("{}%nat, ", j)) + variable(v) + ", " + value + ")";
    }

    /// With one derivation each rate holds by definition. With several, D j is first moved past the later ones.
    std::string proof_of_rates() {
        if (ring_.is_ordinary()) return "repeat constructor";
        std::string tactic;
        for (auto [j, v] : rates()) {
            std::array<Texts, 2> indices;  // of the derivations up to j, and of those after it
            for (; order_of(v, ring_) > 0; v = definiens_of(v, ring_).below) {
                const Derivation i = definiens_of(v, ring_).by;
                indices.at(i > j ? 1 : 0).push_back(std::to_string(i));
            }
            tactic += fmt::format("constructor; [exact (D_inside {} {}%nat (fold_right D {} {}%nat))|]; ", j,
                                  list(indices[1]), variable(v), list(indices[0]));
        }
        return tactic + "constructor";
    }

    std::string definition(char letter, std::string_view type, const std::string& value) {
        std::string name = letter + std::to_string(++count_);
        body_ += sentence(fmt::format("Definition {} : {} := {}", name, type, value));
        return name;
    }

    std::string lemma(char letter, const std::string& claim, const std::string& tactic) {
        std::string name = letter + std::to_string(++count_);
        body_ += sentence(fmt::format("Lemma {} : {}. Proof. {}. Qed", name, claim, tactic));
        return name;
    }

    /// The highest variable has the number 1, since the normal form of `ring` has that outermost.
    std::string variables_and_rates() {
        std::string text;
        std::size_t number = variables_.size();
        for (const Variable v : variables_)
            text += sentence(fmt::format("Definition {} := X {}", variable(v), number--));
        Texts others;
        for (const auto [j, v] : rates()) others.push_back(rate(j, v, variable(ring_.derived(v, j))));
        Texts stated;
        for (const Variable v : quantified_) {
            for (Derivation j = 0; j < ring_.derivation_count() && v < Ring::first_derivative; ++j)
                stated.push_back(rate(j, v, v == ring_.independent(j) ? "1" : "0"));
        }
        return text + sentence("Definition stated_rates : rates := " + list(stated)) +
               sentence("Definition other_rates : rates := " + list(others));
    }

    /// The elements of the field that the theorem is quantified over, and the values of all variables in terms of them.
    std::pair<std::string, std::string> binders_and_point() {
        std::string binders = "(K : differential_field)";
        for (const Variable v : quantified_) binders += " (" + variable(v) + " : K)";
        std::string derivatives;
        Texts values;
        for (const Variable v : variables_) {
            values.push_back(variable(v));
            if (order_of(v, ring_) == 0) continue;
            const auto [by, below] = definiens_of(v, ring_);
            derivatives += fmt::format("let {} := D {}{} in ", variable(v), index_text(by, ring_), variable(below));
        }
        std::ranges::reverse(values);
        return {binders, "(" + derivatives + list(values) + ")"};
    }

    const Statement& statement_;
    const Ring& ring_;
    std::vector<Variable> quantified_;
    std::set<Variable> variables_;

    std::string body_;
    std::size_t count_ = 0;
    std::unordered_map<Polynomial, std::string, PolynomialHash> polynomials_;
    std::map<Component, std::string> systems_;
    std::map<std::string, std::string> identities_;  ///< by what they claim
    std::map<Component, std::string> covers_;        ///< of the implication at hand
};

}  // namespace

std::string lemmas_text(const Argument& argument) {
    return LemmaWriter(argument.statement).text(argument.forward, argument.backward);
}

}  // namespace rgbound::coq
