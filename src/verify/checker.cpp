#include "checker.h"

#include "cases.h"
#include "coherence.h"
#include "identifiability.h"
#include "refutation.h"
#include "relations.h"
#include "solutions.h"

namespace rgbound_verify {
namespace {

/// Turns the lines of a certificate into applications of the rules, and keeps what they have proved.
class Checker {
public:
    explicit Checker(const Json& header)
        : reader_{notation_of(header.at("system")), header.at("certificate") != 1}, question_(header, reader_) {
        require_format(header.at("certificate") > 3 || reader_.notation.is_partial() == (header.at("certificate") == 3),
                       "of versions 1 to 3, version 3, and no other, has several independent variables");
        if (header.at("certificate") == 6) solutions_.emplace(header, question_, reader_);
        if (header.at("certificate") == 7) identifiability_.emplace(header, question_, reader_);
    }

    bool is_about(const Json& expected) {
        if (identifiability_) return identifiability_->is_about(expected);
        return solutions_ ? solutions_->is_about(expected) : question_.is_about(expected, reader_);
    }
    /// Whether a second proof must follow this result. The second, which is about a union, has no third.
    [[nodiscard]] bool forgets(const Json& line) const {
        return reader_.has_version_2_key(line, "forget") && !question_.is_union;
    }

    /// For any line but the first and the last.
    void check(Id id, const Json& line) {
        const std::string& rule = text_of(line.at("rule"));
        if (rule == "polynomial") {
            reader_.named.emplace(id, reader_.polynomial(line.at("value")));
        } else if (identifiability_) {
            identifiability_->check(line);
        } else if (rule == "substitution" && solutions_) {
            substitution(line, *solutions_);
        } else if (rule == "system") {
            systems_.emplace(id, reader_.store(reader_.system(line)));
        } else if (rule == "identity") {
            Identity sides{reader_.polynomials(line.at("left")), reader_.polynomials(line.at("right"))};
            identities_.emplace(id, check_identity(std::move(sides), reader_.multiples(line.at("plus"))));
        } else if (rule == "bezout") {
            bezouts_.emplace(id, check_bezout(reader_.multiple(line.at("subject")), reader_.multiples(line.at("chain")),
                                              reader_.point(line), reader_.ranking(line)));
        } else if (rule == "cover" || rule == "generic") {
            cover(line, rule == "generic");
        } else if (rule == "solution") {
            solution(line);
        } else if (rule == "coherent" && reader_.notation.is_partial()) {
            coherent(line);
        } else if (rule == "model" && question_.is_of_model && !relations_) {
            relations_.emplace(question_, line, reader_);
        } else if (rule == "value" && relations_) {
            relations_->add_value(line);
        } else {
            require_format(rule == "characteristic", "the rule is unknown");
            characteristic(line);
        }
    }

    /// Checks the result, and returns the statement that is then proved.
    std::string conclude(const Json& line) {
        require_format(!forgets(line) || (!solutions_ && !identifiability_),
                       "versions 6 and 7 cannot forget constants");
        if (solutions_) return solutions_->statement();
        if (identifiability_) return identifiability_->conclude(line);
        if (question_.refutes()) {
            require_format(!forgets(line), "a refutation cannot forget constants");
            check_refutation(question_, line, covers_, solvable_, reader_);
            return refutation_statement(question_, line, reader_);
        }
        if (question_.is_of_model) {
            if (relations_ && !forgets(line)) return relations_->conclude(line);
            throw Report{Status::malformed, "version 5 needs a model, and cannot forget constants"};
        }
        const Form form = form_of(line);
        require(form == Form::characteristic || !has_generic_target_,
                "a generic cover does not prove that solution sets are equal");
        const Json& entries = line.at("components");
        const Systems inside = covered_by(question_.inputs, covers_);
        Systems components;
        for (const Json& entry : list(entries)) components.insert(checked_component(entry, form, inside));
        require(std::ranges::includes(covered_by(components, covers_), question_.inputs),
                "the components are not proved to cover");
        if (form == Form::disjoint) require_disjoint(entries, inside);
        require(line.contains("member") == (question_.candidate != nullptr), "the result does not answer the question");
        if (question_.candidate == nullptr) return decomposition_statement(question_, form, entries, reader_);
        const bool is_member = line.at("member").get<bool>();
        require(is_member == components.empty(), "the components prove the other answer");
        require(!forgets(line), "a proof of membership cannot forget constants");
        return membership_statement(question_, is_member, reader_);
    }

private:
    [[nodiscard]] const System* subject(const Json& line) const { return cited(systems_, line.at("system")); }

    void solution(const Json& line) {
        ModularSolution solution{integer_of(line.at("modulus")), reader_.point(line), integer_of(line.at("inverse"))};
        for (const Json& q : list(line.at("quotients"))) solution.quotients.push_back(integer_of(q));
        check_solution(*subject(line), solution, reader_.ranking());
        require_coherent(subject(line), reader_.ranking());
        solvable_.insert(subject(line));
    }

    void substitution(const Json& line, Solutions& solutions) {
        const Tower& tower = tower_.emplace(solutions.next_block());
        require(targets(line, Cases(tower.known, false, reader_.ranking())) == std::vector{solutions.goal()},
                "the steps do not lead to the equations of the system, and only there");
        tower_.reset();
    }

    void characteristic(const Json& line) {
        std::vector<Bezout> units;
        for (const Json& unit : list(line.at("units"))) units.push_back(cited(bezouts_, unit));
        check_characteristic(*subject(line), units, reader_.ranking());
        require_coherent(subject(line), reader_.ranking());
        characteristic_.insert(subject(line));
    }

    void coherent(const Json& line) {
        const System& system = *subject(line);
        const Ranking ranking = reader_.ranking(line);
        const Leaders leaders = triangular_leaders(system.zero, ranking);
        require(all(system.nonzero, [&](Handle h) { return avoids(variables(*h), leaders, 1); }),
                "an inequation is not partially reduced");
        std::set<std::set<Handle>> open = critical_pairs(system, ranking);
        for (const Json& pair : list(line.at("pairs"))) {
            const Handle f = reader_.polynomial(pair.at("left"));
            const Handle g = reader_.polynomial(pair.at("right"));
            require(open.erase(std::set{f, g}) > 0, "two equations are no critical pair, or are listed twice");
            Crossing crossing(system, f, g, ranking, reader_);
            for (const Json& step : list(pair.at("steps"))) {
                if (step.at(0) == "derive")
                    crossing.allow_derivative(reader_.polynomial(step.at(1)), derivative_in(step));
            }
            require(targets(pair, Cases(crossing.denial(), false, ranking)).empty(), "a pair has a target");
        }
        require(open.empty(), "a critical pair is left out");
        coherent_.emplace(&system, ranking);
    }

    /// Rosenfeld's lemma needs this. With one derivation a triangular system has no pair.
    void require_coherent(const System* system, const Ranking& ranking) const {
        require(coherent_.contains({system, ranking}) || critical_pairs(*system, ranking).empty(),
                "the system is not proved coherent");
    }

    void cover(const Json& line, bool generic) {
        Cases cases(*subject(line), generic, reader_.ranking(line));
        if (generic) require_coherent(subject(line), reader_.ranking(line));
        Cover proved{subject(line), targets(line, std::move(cases))};
        if (generic && !proved.by.empty()) has_generic_target_ = true;
        covers_.push_back(std::move(proved));
    }

    /// Takes the steps, which must close all cases, and returns the systems at which they do.
    std::vector<const System*> targets(const Json& proof, Cases cases) {
        std::vector<const System*> reached;
        const Json::array_t& steps = list(proof.at("steps"));
        for (std::size_t i = 0; i < steps.size(); ++i) {
            try {
                take_step(steps[i], cases, reached);
            } catch (const Report& fault) {
                throw Report{fault.status, "step " + std::to_string(i + 1) + ": " + fault.text};
            }
        }
        require(cases.all_closed(), "a case is left open");
        return reached;
    }

    Handle derivative_in(const Json& step) {
        const Operator delta =
            reader_.notation.is_partial() ? reader_.notation.derivation(text_of(step.at(2))) : Operator();
        return reader_.differentiated(reader_.polynomial(step.at(1)), delta);
    }

    void take_step(const Json& step, Cases& cases, std::vector<const System*>& reached) {
        const std::string& kind = text_of(step.at(0));
        const bool infers = kind == "zero" || kind == "nonzero";
        const bool names_derivation = kind == "derive" && reader_.notation.is_partial();
        require_format(step.size() == (infers || names_derivation ? 3U : 2U), "a step has the wrong length");
        if (infers) {
            cases.infer(cited(identities_, step[2]), reader_.polynomial(step[1]), kind == "zero");
        } else if (kind == "if zero" || kind == "if nonzero") {
            cases.split(reader_.polynomial(step[1]), kind == "if zero");
        } else if (kind == "derive") {
            cases.derive(reader_.polynomial(step[1]), derivative_in(step));
        } else if (kind == "exp" && tower_) {
            const auto [sum, product] = tower_->law_of_exponents(reader_.integers(step[1]));
            cases.derive(sum, product);
        } else if (kind == "log" && tower_) {
            const auto [sum, product] = tower_->law_of_exponents(reader_.integers(step[1]));
            tower_->require_same_branch(reader_.integers(step[1]));
            cases.derive(product, sum);
        } else if (kind == "unit") {
            cases.unit(cited(bezouts_, step[1]));
        } else if (kind == "to") {
            reached.push_back(cited(systems_, step[1]));
            cases.close(*reached.back(), "a condition of the target is not known");
        } else {
            require_format(kind == "absurd", "the step is of no known kind");
            const Handle p = reader_.polynomial(step[1]);
            cases.close({{p}, {p}}, "the polynomial is not known to be both zero and nonzero");
        }
    }

    [[nodiscard]] Form form_of(const Json& result) const {
        const std::string& name = text_of(result.at("form"));
        if (name == "characteristic") return Form::characteristic;
        const bool is_known = name == "regular" || (name == "disjoint" && reader_.is_version_2);
        require_format(is_known && !question_.eliminates(), "the form is unknown");
        return name == "regular" ? Form::regular : Form::disjoint;
    }

    /// The system that an entry of the result stands for. `inside` holds the systems that lead to the input.
    const System* checked_component(const Json& entry, Form form, const Systems& inside) {
        const System* component = reader_.component(reader_.system(entry), reader_.ranking());
        const System* whole = question_.eliminates() ? checked_whole_set(*component, entry.at("whole")) : component;
        require(inside.contains(whole), "a component is not proved to lie in the system");
        if (form == Form::characteristic) {
            require(characteristic_.contains(component), "a component is not proved characteristic");
        } else {
            require(solvable_.contains(component), "a component is not proved to have a solution");
        }
        return component;
    }

    /// The cited system. It must be a characteristic set, whose equations with a kept leader are the relations.
    const System* checked_whole_set(const System& relations, const Json& id) {
        const System* whole = reader_.component(*cited(systems_, id), reader_.ranking());
        require(characteristic_.contains(whole), "the whole set is not proved characteristic");
        const auto is_kept = [&](Variable v) { return v.block <= 0 || question_.keeps(reader_.notation.name(v)); };
        const auto is_in_kept = [&](Handle p) { return all(variables(*p), is_kept); };
        require(all(relations.zero, is_in_kept) && all(relations.nonzero, is_in_kept), "an unknown is not eliminated");
        std::set<Handle> low = whole->zero;
        std::erase_if(low, [&](Handle f) { return !is_kept(reader_.ranking().rank(*f).variable); });
        require(low == relations.zero, "the relations are not those of the whole set");
        return whole;
    }

    /// Each component names `choices`, conditions that all its solutions satisfy. The choices of any two must
    /// contradict each other. Here a component is taken as it is written, without its initials and separants.
    void require_disjoint(const Json& components, const Systems& inside) {
        std::vector<const System*> earlier;
        for (const Json& entry : components) {
            const System* written = reader_.store(reader_.system(entry));
            const System* ours = cited(systems_, entry.at("choices"));
            require(inside.contains(written), "a component lies in the system only with its initials and separants");
            require(covered_by({ours}, covers_).contains(written), "a component is not proved to fit its choices");
            for (const System* theirs : earlier) {
                require(intersect(ours->zero, theirs->nonzero) || intersect(ours->nonzero, theirs->zero),
                        "two choices agree");
            }
            earlier.push_back(ours);
        }
    }

    Reader reader_;
    Question question_;
    std::optional<ModelRelations> relations_;
    std::optional<Solutions> solutions_;
    std::optional<Tower> tower_;  ///< during a `substitution` line
    std::optional<Identifiability> identifiability_;

    std::map<Id, const System*> systems_;
    std::map<Id, Identity> identities_;
    std::map<Id, Bezout> bezouts_;

    std::vector<Cover> covers_;
    bool has_generic_target_ = false;  ///< if so, the covers compare ideals, and not sets of solutions
    std::set<std::pair<const System*, Ranking>> coherent_;
    Systems solvable_;
    Systems characteristic_;  ///< for the header's ranking
};

Json next_line(std::istream& certificate, std::size_t& number) {
    ++number;
    std::string text;
    require_format(static_cast<bool>(std::getline(certificate, text)), "the file ends before its result");
    // The JSON library would take a NUL for the end of the line.
    Json line = text.find('\0') == std::string::npos ? Json::parse(text, nullptr, false) : Json();
    require_format(line.is_object(), "the line is cut off, or is not a JSON object");
    require(number == 1 || id_of(line.at("id")) == number,
            "the id is not the number of the line: one is lost or added");
    return line;
}

/// A proof that forgets constants is followed by a second one, about its components. `number` is kept at the line to
/// blame for a fault.
std::string proved_statement(std::istream& certificate, const std::optional<Json>& expected, std::size_t& number) {
    const Json header = next_line(certificate, number);
    const std::set<Json> versions{1, 2, 3, 4, 5, 6, 7};
    require_format(versions.contains(header.value("certificate", Json())), "not a certificate of version 1 to 7");
    Checker checker(header);
    if (expected) {
        // The first header is compared with the user's file, so no line of the certificate is to blame.
        const std::size_t header_number = number;
        if (header_number == 1) number = 0;
        require(checker.is_about(*expected), "the certificate is about another system");
        number = header_number;
    }
    Json line = next_line(certificate, number);
    while (text_of(line.at("rule")) != "result") {
        checker.check(number, line);
        line = next_line(certificate, number);
    }
    require_format(checker.forgets(line) || (certificate >> std::ws).eof(), "text follows the result");
    std::string first = checker.conclude(line);
    if (!checker.forgets(line)) return first;
    const Json next = with_forgotten_as_parameters(header.at("system"), line);
    const std::string link = "# Proved: those components and the system below have the same relations free of";
    return as_comment(first) + header_line(link, line.at("forget")) + proved_statement(certificate, next, number);
}

}  // namespace

Report check_certificate(std::istream& certificate, std::istream* expected_system) {
    std::size_t line = 0;
    try {
        std::optional<Json> expected;
        if (expected_system != nullptr) expected = Json::parse(*expected_system, nullptr, false);
        return {Status::proved, proved_statement(certificate, expected, line)};
    } catch (const Report& fault) {
        return {fault.status, fault.text, line};
    } catch (const Json::exception& fault) {
        return {Status::malformed, std::string("a key is missing or has the wrong type: ") + fault.what(), line};
    } catch (const std::ios_base::failure&) {
        return {Status::malformed, "the file cannot be read", line};
    }
}

}  // namespace rgbound_verify
