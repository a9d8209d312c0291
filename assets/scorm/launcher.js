// Starts an assignment in a SCORM 1.2 package. The page in the frame speaks only SPLICE, and this
// translates between that and the course platform.

const frame = /** @type {HTMLIFrameElement} */ (document.querySelector("iframe"));
const notice = /** @type {HTMLElement} */ (document.querySelector("[role=alert]"));

/**
 * The platform's API is in a frame around this one, or in the window that opened one of those.
 * @param {any} place
 * @param {Set<any>} seen
 * @returns {any}
 */
function findApi(place, seen = new Set()) {
  if (!place || seen.has(place)) return null;
  seen.add(place);
  try {
    if (place.API) return place.API;
  } catch {
    // A frame of another site does not let us look.
  }
  return findApi(place.parent, seen) ?? findApi(place.opener, seen);
}

/** @param {boolean} isSaved */
function tell(isSaved) {
  notice.hidden = isSaved;
  notice.textContent = isSaved ? "" : "The course platform is not saving your mark. Press Hand in, and send your teacher the link.";
}

const api = findApi(window);
const isConnected = String(api?.LMSInitialize("")) === "true";
const student = isConnected ? String(api.LMSGetValue("cmi.core.student_id")).trim() : "";
let state = isConnected ? String(api.LMSGetValue("cmi.suspend_data")) : "";
let status = isConnected ? String(api.LMSGetValue("cmi.core.lesson_status")) : "";
let isFinished = !isConnected;

/** @param {Record<string, string>} values */
function save(values) {
  const results = Object.entries(values).map(([key, value]) => api.LMSSetValue(key, value));
  tell([...results, api.LMSCommit("")].every((result) => String(result) === "true"));
}

addEventListener("message", ({ source, data }) => {
  if (source !== frame.contentWindow || isFinished) return;
  if (data?.subject === "SPLICE.getState") {
    const response = { subject: "SPLICE.getState.response", message_id: data.message_id, state, user_id: student };
    frame.contentWindow?.postMessage(response, "*");
  } else if (data?.subject === "SPLICE.reportScoreAndState") {
    state = data.state;
    if (data.handed_in) status = "completed";
    save({
      "cmi.core.score.min": "0",
      "cmi.core.score.max": "100",
      "cmi.core.score.raw": String(Math.floor(data.score * 1000 + 1e-9) / 10),
      "cmi.core.lesson_status": ["completed", "passed", "failed"].includes(status) ? status : "incomplete",
      "cmi.suspend_data": state,
    });
  }
});

addEventListener("pagehide", () => {
  if (!isFinished) api.LMSFinish("");
  isFinished = true;
});

// However the student leaves, the next visit goes on from here.
if (isConnected) save({ "cmi.core.exit": "suspend" });
else tell(false);
frame.src = `index.html${frame.dataset.link}${student ? `&student=${encodeURIComponent(student)}` : ""}`;
