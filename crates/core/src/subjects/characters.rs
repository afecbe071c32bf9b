//! From a request for a character's Bernoulli numbers to the work that suits its form.

use crate::characters::character::Character;
use crate::runtime::Checked;
use crate::schedule::{Form, Part, Request, Schedule, singly};
use crate::sequences::Sequence;
use crate::subjects::character_residues::residues_schedule;
use crate::subjects::exact_characters::Generalised;
use crate::subjects::rounded_characters::rounded_schedule;

pub(crate) fn character_schedule(
    character: Character,
    is_over_index: bool,
    request: Request,
) -> Checked<Schedule> {
    let request = request.skipping_below(is_over_index.into());
    if is_over_index {
        Sequence::OverIndex.check_divisors(&request.indices)?;
    }
    let shape = request.shape;
    let numbers = Generalised { character, is_over_index, shape };
    match (shape.part, shape.form) {
        (Part::Whole, Form::Residue(modulus)) => residues_schedule(numbers, modulus, request),
        (Part::Whole, Form::Rounded(rounding)) if character.order() <= 2 => {
            rounded_schedule(numbers, rounding, request)
        }
        _ => {
            character.admit(request.indices.last(), &request.options)?;
            Ok(singly(numbers, request))
        }
    }
}
