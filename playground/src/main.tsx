import "./styles/theme.css";
import "./styles/page.css";
import "./styles/editors.css";
import "./styles/tokens.css";
import "./styles/details.css";

import { render } from "preact";
import { keepCompiled } from "./compiler";
import { inputText } from "./editors/input";
import { startWith } from "./editors/work";
import { lessons } from "./examples";
import { openLink } from "./keeping/link";
import { keepSaved, savedWork } from "./keeping/storage";
import { App } from "./panes/App";
import { keepExplained } from "./panes/Why";

startWith(savedWork() ?? lessons[0] ?? { grammar: "", input: "" });
render(<App />, document.getElementById("app") ?? document.body);
keepCompiled(inputText);
keepExplained();
keepSaved();
addEventListener("hashchange", openLink);
void openLink();
