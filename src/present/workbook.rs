//! Tables as one Excel workbook, a sheet for each.

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use super::table::{Table, Value};
use crate::model::InputError;

/// Text is written as text, so that a name such as `=1+1` is never a formula.
pub fn write<'a>(tables: impl IntoIterator<Item = &'a Table>) -> Result<Vec<u8>, InputError> {
    let write = || -> Result<Vec<u8>, XlsxError> {
        let (mut workbook, bold) = (Workbook::new(), Format::new().set_bold());
        let [whole, decimal] = ["#,##0", "#,##0.00"].map(|form| Format::new().set_num_format(form));
        for table in tables {
            let sheet = workbook.add_worksheet().set_name(&table.title)?.set_freeze_panes(1, 0)?;
            sheet.write_row_with_format(0, 0, &table.headings, &bold)?;
            for (row, values) in (1..).zip(&table.rows) {
                for (column, value) in (0..).zip(values) {
                    match value {
                        Value::Text(text) => sheet.write_string(row, column, text)?,
                        Value::Number(number) if !number.is_finite() => continue,
                        Value::Number(number) => {
                            let format = if number.fract() == 0.0 { &whole } else { &decimal };
                            sheet.write_number_with_format(row, column, *number, format)?
                        }
                    };
                }
            }
            sheet.autofit();
        }
        workbook.save_to_buffer()
    };
    write().map_err(|error| InputError(format!("The workbook could not be written: {error}")))
}

#[cfg(test)]
mod tests {
    use calamine::{Data, Reader, Xlsx};

    use super::*;

    #[test]
    fn text_stays_text_and_numbers_keep_every_digit() {
        let row = vec!["=1+1".into(), "007".into(), (1.0 / 3.0).into(), f64::INFINITY.into()];
        let bytes = write(&[Table::new("Sites", &["a", "b", "c", "d"], [row])]).unwrap();
        let mut workbook = Xlsx::new(std::io::Cursor::new(bytes)).unwrap();
        let cells = workbook.worksheet_range("Sites").unwrap();
        let text = |text: &str| Data::String(text.into());
        assert_eq!(cells[1], [text("=1+1"), text("007"), Data::Float(1.0 / 3.0), Data::Empty]);
        assert!(workbook.worksheet_formula("Sites").unwrap().is_empty());
    }
}
