//! The components of remote operations (Q.763 3.48 c).

use wire::codec::{Codec, Reader, Writer};
use wire::reflect::Described;
use wire::schema::{Field, Kind, Layout, Scope};
use wire::{Error, Octets};

use super::ber::{self, Sink};
use crate::{ComponentType, GeneralProblem, InvokeProblem, ProblemType, ReturnErrorProblem, ReturnResultProblem};

// Tables 11 to 15.
const INVOKE_ID: u8 = 0x02;
const LINKED_ID: u8 = 0x80;
const NULL: u8 = 0x05;
const LOCAL_CODE: u8 = 0x02;
const GLOBAL_CODE: u8 = 0x06;
const SEQUENCE: u8 = 0x30;

/// An invoke, return result, return error or reject component (Q.763 Tables 6 to 9).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Component<'a> {
    /// Which of the four it is.
    pub component_type: ComponentType,
    /// The invoke ID. Only a reject goes without.
    pub invoke_id: Option<i8>,
    /// In an invoke, the ID of an earlier one.
    pub linked_id: Option<i8>,
    /// The operation code or, in a return error, the error code, if it is a local one.
    pub code: Option<i32>,
    /// The contents of the object identifier, if the code is a global one.
    pub global_code: Option<Octets<'a>>,
    /// In a reject, the kind of problem.
    pub problem_type: Option<ProblemType>,
    /// In a reject, the problem, whose names depend on its kind.
    pub problem: Option<u8>,
    /// The parameters, as whole elements with tag and length.
    pub parameter: Octets<'a>,
    /// The first octet of the component's length if that is indefinite (0x80), or longer than it needs to be.
    pub length_form: Option<u8>,
    /// The same for the sequence in a return result.
    pub sequence_length_form: Option<u8>,
}

impl<'a> Component<'a> {
    /// A component with its invoke ID and nothing else.
    pub fn new(component_type: ComponentType, invoke_id: i8) -> Self {
        Self { component_type, invoke_id: Some(invoke_id), ..Self::default() }
    }

    fn read_code_and_parameter(&mut self, reader: &mut Reader<'a, '_>, depth: usize) -> Result<(), Error> {
        self.code = ber::integer(reader, LOCAL_CODE)?;
        if self.code.is_none() {
            self.global_code =
                Some(ber::primitive(reader, GLOBAL_CODE)?.ok_or_else(|| reader.malformed("the code is missing"))?);
        }
        ber::check(reader.clone(), depth)?;
        self.parameter = reader.octets();
        Ok(())
    }

    fn read_problem(&mut self, reader: &mut Reader<'a, '_>) -> Result<(), Error> {
        if self.invoke_id.is_none() && ber::primitive(reader, NULL)?.is_none_or(|null| !null.is_empty()) {
            return Err(reader.malformed("a reject has neither an invoke ID nor a null"));
        }
        let problem_type = ProblemType(reader.peek()?.get(8, 1));
        if problem_type.name().is_none() {
            return Err(reader.malformed("the type of problem is unknown"));
        }
        (self.problem_type, self.problem) = (Some(problem_type), ber::integer(reader, problem_type.0)?);
        Ok(())
    }

    /// Fails unless the fields are those of the component's table.
    fn check(&self, writer: &Writer<'_>) -> Result<(), Error> {
        let is = |own| self.component_type == own;
        let (is_reject, is_result) = (is(ComponentType::REJECT), is(ComponentType::RETURN_RESULT));
        let has_code = self.code.is_some() || self.global_code.is_some();
        let missing = [
            ("component_type", self.component_type.name().is_none()),
            ("invoke_id", !is_reject && self.invoke_id.is_none()),
            ("code", !is_reject && !is_result && !has_code),
            ("problem_type", is_reject && self.problem_type.and_then(ProblemType::name).is_none()),
        ];
        if let Some((name, _)) = missing.into_iter().find(|&(_, is_missing)| is_missing) {
            return Err(writer.inconsistent(name, "is missing, or has no known value"));
        }
        writer.unused("linked_id", self.linked_id.is_some() && !is(ComponentType::INVOKE))?;
        writer.unused("code", has_code && is_reject)?;
        writer.unused("global_code", self.code.is_some() && self.global_code.is_some())?;
        writer.unused("problem", !is_reject && (self.problem.is_some() || self.problem_type.is_some()))?;
        writer.unused("parameter", !has_code && !self.parameter.is_empty())?;
        writer.unused("sequence_length_form", self.sequence_length_form.is_some() && !(is_result && has_code))?;
        ber::check(Reader::new(&self.parameter, 0, writer.variant()), 2 + usize::from(is_result))
            .map_err(|_| writer.inconsistent("parameter", "is not whole elements, or nests too deep"))
    }

    fn write_code_and_parameter(&self, sink: &mut Sink<'_, '_>) -> Result<(), Error> {
        match (self.code, &self.global_code) {
            (Some(code), _) => sink.integer(LOCAL_CODE, code)?,
            (_, Some(code)) => sink.element(GLOBAL_CODE, None, &|sink| sink.octets(code))?,
            (None, None) => {}
        }
        sink.octets(&self.parameter)
    }

    fn write_contents(&self, sink: &mut Sink<'_, '_>) -> Result<(), Error> {
        match self.invoke_id {
            Some(id) => sink.integer(INVOKE_ID, id)?,
            None => sink.octets(&[NULL, 0])?,
        }
        self.linked_id.map_or(Ok(()), |id| sink.integer(LINKED_ID, id))?;
        match self.problem_type {
            Some(problem_type) => sink.integer(problem_type.0, self.problem.unwrap_or(0)),
            None if self.component_type == ComponentType::RETURN_RESULT
                && (self.code.is_some() || self.global_code.is_some()) =>
            {
                sink.element(SEQUENCE, self.sequence_length_form, &|sink| self.write_code_and_parameter(sink))
            }
            None => self.write_code_and_parameter(sink),
        }
    }
}

impl<'a> Codec<'a> for Component<'a> {
    fn read_into(&mut self, reader: &mut Reader<'a, '_>) -> Result<(), Error> {
        let component_type = ComponentType(reader.peek()?.get(8, 1));
        if component_type.name().is_none() {
            return Err(reader.malformed("the type of component is unknown"));
        }
        let ber::Element { form, mut contents, .. } = ber::element(reader, 1)?;
        *self = Self {
            component_type,
            length_form: form,
            invoke_id: ber::integer(&mut contents, INVOKE_ID)?,
            ..Self::default()
        };
        match component_type {
            ComponentType::REJECT => self.read_problem(&mut contents)?,
            _ if self.invoke_id.is_none() => return Err(contents.malformed("the invoke ID is missing")),
            ComponentType::RETURN_RESULT if contents.next_is(0xff, SEQUENCE) => {
                let mut sequence = ber::element(&mut contents, 2)?;
                self.sequence_length_form = sequence.form;
                self.read_code_and_parameter(&mut sequence.contents, 3)?;
            }
            ComponentType::RETURN_RESULT => {}
            ComponentType::INVOKE => {
                self.linked_id = ber::integer(&mut contents, LINKED_ID)?;
                self.read_code_and_parameter(&mut contents, 2)?;
            }
            _ => self.read_code_and_parameter(&mut contents, 2)?,
        }
        if contents.is_empty() { Ok(()) } else { Err(contents.malformed("octets are left in a component")) }
    }

    fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        self.check(writer)?;
        Sink::Write(writer).element(self.component_type.0, self.length_form, &|sink| self.write_contents(sink))
    }
}

/// The names of a problem, by the field `problem_type`.
const fn problems(problem_type: ProblemType, kind: Kind) -> (Scope, usize, i64, Kind) {
    (Scope::ALL, 5, problem_type.0 as i64, kind)
}

const DIAGRAM: &str = "\
component_type  length
  0x02 1  invoke_id      or, in a reject, 0x05 0
  0x80 1  linked_id      in an invoke
  0x30 length            in a return result, around the code and the parameter
  0x02 n  code           or 0x06 n global_code
  parameter: elements
  problem_type 1 problem in a reject
";

impl Described for Component<'_> {
    const KIND: Kind = Kind::Group(&Layout::new(
        "component",
        &[
            Field::new("component_type", ComponentType::KIND).bits(8).at(0),
            Field::new("invoke_id", Kind::Number),
            Field::new("linked_id", Kind::Number),
            Field::new("code", Kind::Number),
            Field::new("global_code", Kind::Octets),
            Field::new("problem_type", ProblemType::KIND).bits(8),
            Field::new("problem", Kind::Number).bits(8).when(&[
                problems(ProblemType::GENERAL, GeneralProblem::KIND),
                problems(ProblemType::INVOKE, InvokeProblem::KIND),
                problems(ProblemType::RETURN_RESULT, ReturnResultProblem::KIND),
                problems(ProblemType::RETURN_ERROR, ReturnErrorProblem::KIND),
            ]),
            Field::new("parameter", Kind::Octets).sometimes(),
            Field::new("length_form", Kind::Number).bits(8),
            Field::new("sequence_length_form", Kind::Number).bits(8),
        ],
        &[(Scope::ALL, DIAGRAM)],
    ));
}

wire::reflect!(Component<'_> {
    0: component_type, 1: invoke_id, 2: linked_id, 3: code, 4: global_code, 5: problem_type, 6: problem,
    7: parameter, 8: length_form, 9: sequence_length_form
});
wire::owned!(Component<'_> {
    global_code, parameter;
    component_type, invoke_id, linked_id, code, problem_type, problem, length_form, sequence_length_form
});
wire::serde_value!(Component<'_>);
