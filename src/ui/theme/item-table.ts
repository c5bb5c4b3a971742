// Written by scripts/extract-theme-items.mjs. Do not edit.

/** The theme items that each type adds to those of its base. Both the compiler and the checks at run time read it. */
export const THEME_ITEMS = {
  AcceptDialog: {
    base: "Window",
    constants: "buttonsMinHeight buttonsMinWidth buttonsSeparation",
    styleBoxes: "panel",
  },
  AspectRatioContainer: { base: "Container" },
  BaseButton: { base: "Control" },
  BoxContainer: { base: "Container", constants: "separation" },
  Button: {
    base: "BaseButton",
    colors:
      "fontColor fontDisabledColor fontFocusColor fontHoverColor fontHoverPressedColor fontOutlineColor fontPressedColor iconDisabledColor iconFocusColor iconHoverColor iconHoverPressedColor iconNormalColor iconPressedColor",
    constants: "alignToLargestStylebox hSeparation iconMaxWidth lineSpacing outlineSize",
    fonts: "font",
    fontSizes: "fontSize",
    icons: "icon",
    styleBoxes:
      "disabled disabledMirrored focus hover hoverMirrored hoverPressed hoverPressedMirrored normal normalMirrored pressed pressedMirrored",
  },
  CenterContainer: { base: "Container" },
  CheckBox: {
    base: "Button",
    colors: "checkboxCheckedColor checkboxUncheckedColor",
    constants: "checkVOffset",
    icons:
      "checked checkedDisabled radioChecked radioCheckedDisabled radioUnchecked radioUncheckedDisabled unchecked uncheckedDisabled",
  },
  CheckButton: {
    base: "Button",
    colors: "buttonCheckedColor buttonUncheckedColor",
    constants: "checkVOffset",
    icons:
      "checked checkedDisabled checkedDisabledMirrored checkedMirrored unchecked uncheckedDisabled uncheckedDisabledMirrored uncheckedMirrored",
  },
  CodeEdit: {
    base: "TextEdit",
    colors:
      "bookmarkColor braceMismatchColor breakpointColor codeFoldingColor completionBackgroundColor completionExistingColor completionScrollColor completionScrollHoveredColor completionSelectedColor executingLineColor foldedCodeRegionColor lineLengthGuidelineColor lineNumberColor",
    constants: "completionLines completionMaxWidth completionScrollWidth",
    icons:
      "bookmark breakpoint canFold canFoldCodeRegion completionColorBg executingLine folded foldedCodeRegion foldedEolIcon",
    styleBoxes: "completion",
  },
  ColorPicker: {
    base: "VBoxContainer",
    colors: "focusedNotEditingCursorColor",
    constants: "centerSliderGrabbers hWidth labelWidth margin svHeight svWidth",
    icons:
      "addPreset barArrow colorHue colorScript expandedArrow foldedArrow menuOption overbrightIndicator pickerCursor pickerCursorBg sampleBg sampleRevert screenPicker shapeCircle shapeRect shapeRectWheel",
    styleBoxes: "pickerFocusCircle pickerFocusRectangle sampleFocus",
  },
  ColorPickerButton: { base: "Button", icons: "bg" },
  ColorRect: { base: "Control" },
  ConfirmationDialog: { base: "AcceptDialog" },
  Container: { base: "Control" },
  Control: {},
  FileDialog: {
    base: "ConfirmationDialog",
    icons:
      "clear load save backFolder createFolder favorite favoriteDown favoriteUp file fileThumbnail folder folderThumbnail forwardFolder listMode parentFolder reload sort thumbnailMode toggleFilenameFilter toggleHidden",
    colors: "fileDisabledColor fileIconColor folderIconColor",
    constants: "thumbnailSize",
  },
  FlowContainer: { base: "Container", constants: "hSeparation vSeparation" },
  FoldableContainer: {
    base: "Container",
    colors: "collapsedFontColor fontColor fontOutlineColor hoverFontColor",
    constants: "hSeparation outlineSize",
    fonts: "font",
    fontSizes: "fontSize",
    icons: "expandedArrow expandedArrowMirrored foldedArrow foldedArrowMirrored",
    styleBoxes: "focus panel titleCollapsedHoverPanel titleCollapsedPanel titleHoverPanel titlePanel",
  },
  GraphEdit: {
    base: "Control",
    colors:
      "activity connectionHoverTintColor connectionRimColor connectionValidTargetTintColor gridMajor gridMinor selectionFill selectionStroke",
    constants: "connectionHoverThickness portHotzoneInnerExtent portHotzoneOuterExtent",
    icons: "gridToggle layout minimapToggle snappingToggle zoomIn zoomOut zoomReset",
    styleBoxes: "menuPanel panel panelFocus",
  },
  GraphElement: { base: "Container", icons: "resizer" },
  GraphFrame: {
    base: "GraphElement",
    colors: "resizerColor",
    styleBoxes: "panel panelSelected titlebar titlebarSelected",
  },
  GraphNode: {
    base: "GraphElement",
    colors: "resizerColor",
    constants: "portHOffset separation",
    icons: "port",
    styleBoxes: "panel panelFocus panelSelected slot slotSelected titlebar titlebarSelected",
  },
  GridContainer: { base: "Container", constants: "hSeparation vSeparation" },
  HBoxContainer: { base: "BoxContainer" },
  HFlowContainer: { base: "FlowContainer" },
  HScrollBar: { base: "ScrollBar", constants: "paddingBottom paddingTop" },
  HSeparator: { base: "Separator" },
  HSlider: { base: "Slider" },
  HSplitContainer: { base: "SplitContainer" },
  ItemList: {
    base: "Control",
    colors:
      "fontColor fontHoveredColor fontHoveredSelectedColor fontOutlineColor fontSelectedColor guideColor scrollHintColor",
    constants: "hSeparation iconMargin lineSeparation outlineSize vSeparation",
    fonts: "font",
    fontSizes: "fontSize",
    icons: "scrollHint",
    styleBoxes:
      "cursor cursorUnfocused focus hovered hoveredSelected hoveredSelectedFocus panel selected selectedFocus",
  },
  Label: {
    base: "Control",
    colors: "fontColor fontOutlineColor fontShadowColor",
    constants: "lineSpacing outlineSize paragraphSpacing shadowOffsetX shadowOffsetY shadowOutlineSize",
    fonts: "font",
    fontSizes: "fontSize",
    styleBoxes: "focus normal",
  },
  LineEdit: {
    base: "Control",
    colors:
      "caretColor clearButtonColor clearButtonColorPressed fontColor fontOutlineColor fontPlaceholderColor fontSelectedColor fontUneditableColor selectionColor",
    constants: "caretWidth minimumCharacterWidth outlineSize",
    fonts: "font",
    fontSizes: "fontSize",
    icons: "clear",
    styleBoxes: "focus normal readOnly",
  },
  LinkButton: {
    base: "BaseButton",
    colors:
      "fontColor fontDisabledColor fontFocusColor fontHoverColor fontHoverPressedColor fontOutlineColor fontPressedColor",
    constants: "outlineSize underlineSpacing",
    fonts: "font",
    fontSizes: "fontSize",
    styleBoxes: "focus",
  },
  MarginContainer: { base: "Container", constants: "marginBottom marginLeft marginRight marginTop" },
  MenuBar: {
    base: "Control",
    colors:
      "fontColor fontDisabledColor fontFocusColor fontHoverColor fontHoverPressedColor fontOutlineColor fontPressedColor",
    constants: "hSeparation outlineSize",
    fonts: "font",
    fontSizes: "fontSize",
    styleBoxes:
      "disabled disabledMirrored hover hoverMirrored hoverPressed hoverPressedMirrored normal normalMirrored pressed pressedMirrored",
  },
  MenuButton: { base: "Button" },
  NinePatchRect: { base: "Control" },
  OptionButton: { base: "Button", constants: "arrowMargin modulateArrow", icons: "arrow" },
  Panel: { base: "Control", styleBoxes: "panel" },
  PanelContainer: { base: "Container", styleBoxes: "panel" },
  Popup: { base: "Window" },
  PopupMenu: {
    base: "Popup",
    colors:
      "fontAcceleratorColor fontColor fontDisabledColor fontHoverColor fontOutlineColor fontSeparatorColor fontSeparatorOutlineColor",
    constants:
      "gutterCompact hSeparation iconMaxWidth indent itemEndPadding itemStartPadding outlineSize separatorOutlineSize vSeparation",
    fonts: "font fontSeparator",
    fontSizes: "fontSeparatorSize fontSize",
    icons:
      "checked checkedDisabled radioChecked radioCheckedDisabled radioUnchecked radioUncheckedDisabled submenu submenuMirrored unchecked uncheckedDisabled",
    styleBoxes: "hover labeledSeparatorLeft labeledSeparatorRight panel separator",
  },
  PopupPanel: { base: "Popup", styleBoxes: "panel" },
  ProgressBar: {
    base: "Range",
    colors: "fontColor fontOutlineColor",
    constants: "outlineSize",
    fonts: "font",
    fontSizes: "fontSize",
    styleBoxes: "background fill",
  },
  Range: { base: "Control" },
  ReferenceRect: { base: "Control" },
  RichTextLabel: {
    base: "Control",
    colors:
      "defaultColor fontOutlineColor fontSelectedColor fontShadowColor selectionColor tableBorder tableEvenRowBg tableOddRowBg",
    constants:
      "lineSeparation outlineSize paragraphSeparation shadowOffsetX shadowOffsetY shadowOutlineSize strikethroughAlpha tableHSeparation tableVSeparation textHighlightHPadding textHighlightVPadding underlineAlpha",
    fonts: "boldFont boldItalicsFont italicsFont monoFont normalFont",
    fontSizes: "boldFontSize boldItalicsFontSize italicsFontSize monoFontSize normalFontSize",
    icons: "horizontalRule",
    styleBoxes: "focus normal",
  },
  ScrollBar: {
    base: "Range",
    icons: "decrement decrementHighlight decrementPressed increment incrementHighlight incrementPressed",
    styleBoxes: "grabber grabberHighlight grabberPressed scroll scrollFocus",
  },
  ScrollContainer: {
    base: "Container",
    colors: "scrollHintHorizontalColor scrollHintVerticalColor",
    constants: "scrollbarHSeparation scrollbarVSeparation",
    icons: "scrollHintHorizontal scrollHintVertical",
    styleBoxes: "focus panel",
  },
  Separator: { base: "Control", constants: "separation", styleBoxes: "separator" },
  Slider: {
    base: "Range",
    constants: "centerGrabber grabberOffset tickOffset",
    icons: "grabber grabberDisabled grabberHighlight tick",
    styleBoxes: "grabberArea grabberAreaHighlight slider",
  },
  SpinBox: {
    base: "Range",
    colors:
      "downDisabledIconModulate downHoverIconModulate downIconModulate downPressedIconModulate upDisabledIconModulate upHoverIconModulate upIconModulate upPressedIconModulate",
    constants: "buttonsVerticalSeparation buttonsWidth fieldAndButtonsSeparation setMinButtonsWidthFromIcons",
    icons: "down downDisabled downHover downPressed up upDisabled upHover upPressed updown",
    styleBoxes:
      "downBackground downBackgroundDisabled downBackgroundHovered downBackgroundPressed fieldAndButtonsSeparator upBackground upBackgroundDisabled upBackgroundHovered upBackgroundPressed upDownButtonsSeparator",
  },
  SplitContainer: {
    base: "Container",
    colors: "touchDraggerColor touchDraggerHoverColor touchDraggerPressedColor",
    constants: "autohide minimumGrabThickness separation",
    icons: "grabber hGrabber hTouchDragger touchDragger vGrabber vTouchDragger",
    styleBoxes: "splitBarBackground",
  },
  SubViewportContainer: { base: "Container" },
  TabBar: {
    base: "Control",
    colors:
      "dropMarkColor fontDisabledColor fontHoveredColor fontOutlineColor fontSelectedColor fontUnselectedColor iconDisabledColor iconHoveredColor iconSelectedColor iconUnselectedColor",
    constants: "hSeparation hoverSwitchWaitMsec iconMaxWidth outlineSize tabSeparation",
    fonts: "font",
    fontSizes: "fontSize",
    icons: "close decrement decrementHighlight dropMark increment incrementHighlight",
    styleBoxes: "buttonHighlight buttonPressed tabDisabled tabFocus tabHovered tabSelected tabUnselected",
  },
  TabContainer: {
    base: "Container",
    colors:
      "dropMarkColor fontDisabledColor fontHoveredColor fontOutlineColor fontSelectedColor fontUnselectedColor iconDisabledColor iconHoveredColor iconSelectedColor iconUnselectedColor",
    constants: "iconMaxWidth iconSeparation outlineSize sideMargin tabSeparation",
    fonts: "font",
    fontSizes: "fontSize",
    icons: "decrement decrementHighlight dropMark increment incrementHighlight menu menuHighlight",
    styleBoxes: "panel tabDisabled tabFocus tabHovered tabSelected tabUnselected tabbarBackground",
  },
  TextEdit: {
    base: "Control",
    colors:
      "backgroundColor caretBackgroundColor caretColor currentLineColor fontColor fontOutlineColor fontPlaceholderColor fontReadonlyColor fontSelectedColor searchResultBorderColor searchResultColor selectionColor wordHighlightedColor",
    constants: "caretWidth lineSpacing outlineSize wrapOffset",
    fonts: "font",
    fontSizes: "fontSize",
    icons: "space tab",
    styleBoxes: "focus normal readOnly",
  },
  TextureButton: { base: "BaseButton" },
  TextureProgressBar: { base: "Range" },
  TextureRect: { base: "Control" },
  Tree: {
    base: "Control",
    colors:
      "childrenHlLineColor customButtonFontHighlight dropPositionColor fontColor fontDisabledColor fontHoveredColor fontHoveredDimmedColor fontHoveredSelectedColor fontOutlineColor fontSelectedColor guideColor parentHlLineColor relationshipLineColor scrollHintColor titleButtonColor",
    constants:
      "buttonMargin checkHSeparation childrenHlLineWidth draggingUnfoldWaitMsec drawGuides drawRelationshipLines hSeparation iconHSeparation iconMaxWidth innerItemMarginBottom innerItemMarginLeft innerItemMarginRight innerItemMarginTop itemMargin outlineSize parentHlLineMargin parentHlLineWidth relationshipLineWidth scrollBorder scrollSpeed scrollbarHSeparation scrollbarMarginBottom scrollbarMarginLeft scrollbarMarginRight scrollbarMarginTop scrollbarVSeparation vSeparation",
    fonts: "font titleButtonFont",
    fontSizes: "fontSize titleButtonFontSize",
    icons:
      "arrow arrowCollapsed arrowCollapsedMirrored checked checkedDisabled indeterminate indeterminateDisabled scrollHint selectArrow unchecked uncheckedDisabled updown",
    styleBoxes:
      "buttonHover buttonPressed cursor cursorUnfocused customButton customButtonHover customButtonPressed focus hovered hoveredDimmed hoveredSelected hoveredSelectedFocus panel selected selectedFocus titleButtonHover titleButtonNormal titleButtonPressed",
  },
  VBoxContainer: { base: "BoxContainer" },
  VFlowContainer: { base: "FlowContainer" },
  VScrollBar: { base: "ScrollBar", constants: "paddingLeft paddingRight" },
  VSeparator: { base: "Separator" },
  VSlider: { base: "Slider" },
  VSplitContainer: { base: "SplitContainer" },
  VideoStreamPlayer: { base: "Control" },
  Window: {
    colors: "titleColor titleOutlineModulate",
    constants: "closeHOffset closeVOffset resizeMargin titleHeight titleOutlineSize",
    fonts: "titleFont",
    fontSizes: "titleFontSize",
    icons: "close closePressed",
    styleBoxes: "embeddedBorder embeddedUnfocusedBorder",
  },
  FlatButton: { base: "Button" },
  FlatMenuButton: { base: "MenuButton" },
  GraphFrameTitleLabel: { base: "Label" },
  GraphNodeTitleLabel: { base: "Label" },
  HeaderLarge: { base: "Label" },
  HeaderMedium: { base: "Label" },
  HeaderSmall: { base: "Label" },
  TooltipLabel: { base: "Label" },
  TooltipPanel: { base: "PopupPanel" },
} as const;
