//! What a SCORM 1.2 package holds besides the site: its manifest, and the page that starts it.

use super::grade::identity;
use crate::base::Pairs;
use crate::course::lesson::Lesson;
use crate::run::link;

const START: &str = "start.html";
const LAUNCHER: &str = include_str!("../../../assets/scorm/launcher.js");

fn escaped(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The name and the text of each file. `site` has the names of the site's own files.
pub fn files(lesson: &Lesson, site: &[String]) -> [(&'static str, String); 3] {
    let (title, id) = (escaped(&lesson.title), identity(lesson));
    let names = [START, "launcher.js"].into_iter().chain(site.iter().map(String::as_str));
    let listed =
        String::from_iter(names.map(|name| format!("\n      <file href=\"{}\"/>", escaped(name))));
    let manifest = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="packscope-{id}" version="1" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>{title}</title>
      <item identifier="assignment" identifierref="site">
        <title>{title}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="site" type="webcontent" adlcp:scormtype="sco" href="{START}">{listed}
    </resource>
  </resources>
</manifest>
"#
    );
    let link =
        escaped(&link::write(&Pairs::from_iter([("embed", "1"), ("lesson", lesson.key.as_str())])));
    let start = format!(
        r#"<!doctype html>
<html lang="en">
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>{title}</title>
  <body style="margin: 0; height: 100dvh; display: flex; flex-direction: column; font-family: sans-serif">
    <p role="alert" style="margin: 0; padding: 8px; background: #fde7e7; color: #222" hidden></p>
    <iframe title="{title}" data-link="{link}" allow="clipboard-write" style="flex: 1; width: 100%; border: 0"></iframe>
    <script src="launcher.js"></script>
  </body>
</html>
"#
    );
    [("imsmanifest.xml", manifest), (START, start), ("launcher.js", LAUNCHER.to_owned())]
}
